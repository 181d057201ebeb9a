using System.Diagnostics;

namespace Railgap.Solving;

/// <summary>When a piece of work must end: at a time limit, or on cancellation.</summary>
internal sealed class Deadline : IDisposable
{
    /// <summary>A timer cannot wait much longer.</summary>
    public static readonly TimeSpan Longest = TimeSpan.FromDays(30);

    private readonly CancellationTokenSource _source;
    private readonly long _end;

    public Deadline(TimeSpan limit, CancellationToken cancellation)
    {
        limit = TimeSpan.FromTicks(Math.Clamp(limit.Ticks, 0, Longest.Ticks));
        _end = Stopwatch.GetTimestamp() + (long)(limit.TotalSeconds * Stopwatch.Frequency);
        _source = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        _source.CancelAfter(limit);
    }

    public CancellationToken Token => _source.Token;

    /// <summary>Reads the clock, since the token's timer can be late while every core is busy.</summary>
    public bool HasPassed => _source.IsCancellationRequested || Stopwatch.GetTimestamp() >= _end;

    public TimeSpan Left => HasPassed ? TimeSpan.Zero : Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), _end);

    /// <summary>This deadline, or <paramref name="span"/> from now if that is sooner.</summary>
    public Deadline Within(TimeSpan span) => new(span < Left ? span : Left, Token);

    /// <summary>An earlier deadline, after that share of the time left.</summary>
    public Deadline Share(double share) => new(Left * share, Token);

    /// <summary>Ends the work after <paramref name="span"/>, unless it ends sooner anyway.</summary>
    public void Shorten(TimeSpan span)
    {
        if (span < Left)
            _source.CancelAfter(span);
    }

    public void Stop() => _source.Cancel();

    public void Dispose() => _source.Dispose();
}
