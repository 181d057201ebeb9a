using System.Diagnostics;

namespace Railgap.Rescheduling.Search;

/// <summary>When a piece of work must end: at a time, or on cancellation.</summary>
internal readonly record struct Deadline(long Timestamp, CancellationToken Cancellation)
{
    public bool HasPassed => Cancellation.IsCancellationRequested || Stopwatch.GetTimestamp() >= Timestamp;

    public TimeSpan Remaining => HasPassed ? TimeSpan.Zero : Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), Timestamp);

    public static Deadline After(TimeSpan span, CancellationToken cancellation) => new Deadline(long.MaxValue / 2, cancellation).Within(span);

    /// <summary>This deadline, or <paramref name="span"/> from now if that is sooner.</summary>
    public Deadline Within(TimeSpan span) =>
        this with { Timestamp = (long)Math.Min(Timestamp, Stopwatch.GetTimestamp() + span.TotalSeconds * Stopwatch.Frequency) };
}
