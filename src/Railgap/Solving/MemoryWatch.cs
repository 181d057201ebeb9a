namespace Railgap.Solving;

/// <summary>
/// A cancellation that also comes when the process outgrows a size. CP-SAT has no such limit of its own for models with
/// integers.
/// </summary>
internal sealed class MemoryWatch : IDisposable
{
    // Memory that earlier work has freed may still count towards the process, so new work always gets some room.
    private const long LeastRoom = 100L << 20;
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(100);

    private readonly CancellationTokenSource _source;
    private readonly Timer _timer;
    private volatile bool _isExceeded;

    public MemoryWatch(long mostBytes, CancellationToken cancellation)
    {
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        long limit = Math.Max(mostBytes, Environment.WorkingSet + LeastRoom);
        _timer = new Timer(
            _ =>
            {
                if (Environment.WorkingSet <= limit)
                    return;
                _isExceeded = true;
                _source.Cancel();
            },
            null,
            Period,
            Period
        );
    }

    public CancellationToken Token => _source.Token;

    public bool IsExceeded => _isExceeded;

    public void Dispose()
    {
        // A tick that is under way must end before its source goes.
        _timer.DisposeAsync().AsTask().Wait(CancellationToken.None);
        _source.Dispose();
    }
}
