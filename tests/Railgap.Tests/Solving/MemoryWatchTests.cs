using Railgap.Solving;

namespace Railgap.Tests.Solving;

/// <summary>They run alone, because they measure the whole process.</summary>
[CollectionDefinition(nameof(MemoryWatchTests), DisableParallelization = true)]
[Collection(nameof(MemoryWatchTests))]
public class MemoryWatchTests
{
    [Fact]
    public void Growth_past_the_limit_cancels()
    {
        using var watch = new MemoryWatch(mostBytes: 0, TestContext.Current.CancellationToken);
        List<byte[]> held = [];
        while (held.Count < 60 && !watch.Token.WaitHandle.WaitOne(50))
        {
            held.Add(new byte[50 << 20]);
            Array.Fill(held[^1], (byte)1);
        }
        Assert.True(watch.IsExceeded);
    }

    [Fact]
    public void Another_cancellation_is_not_put_down_to_memory()
    {
        using var watch = new MemoryWatch(long.MaxValue, new CancellationToken(canceled: true));
        Assert.Equal((true, false), (watch.Token.IsCancellationRequested, watch.IsExceeded));
    }
}
