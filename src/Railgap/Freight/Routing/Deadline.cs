using System.Diagnostics;

namespace Railgap.Freight.Routing;

/// <summary>A time limit and a cancellation as one token.</summary>
internal sealed class Deadline : IDisposable
{
    private static readonly TimeSpan Longest = TimeSpan.FromDays(30);

    private readonly CancellationTokenSource _source;
    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly TimeSpan _limit;

    public Deadline(TimeSpan limit, CancellationToken cancellation)
    {
        _limit = TimeSpan.FromTicks(Math.Clamp(limit.Ticks, 0, Longest.Ticks));
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(_limit);
    }

    public CancellationToken Token => _source.Token;

    public TimeSpan Left => _limit - _clock.Elapsed;

    public bool HasPassed => _source.IsCancellationRequested || Left <= TimeSpan.Zero;

    /// <summary>An earlier deadline, after that share of the time left.</summary>
    public Deadline Share(double share) => new(Left * share, Token);

    public void Dispose() => _source.Dispose();
}
