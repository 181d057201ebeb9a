using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>A range of starts for each of some closures, and what is known of the plans within them.</summary>
internal sealed class StartBox(StartWindow[] ranges)
{
    /// <summary>With more closures than this in one box, splitting would give too many boxes.</summary>
    private const int MostSplitClosures = 2;

    private readonly ProgrammeSeries[] _series = [new(Detail.Works), new(Detail.Full)];

    public StartWindow[] Ranges => ranges;

    /// <summary>No plan with its starts in the box has less delay.</summary>
    public long Bound { get; set; }

    /// <summary>
    /// The series that has had least work, counting that of the weaker one several times. Null if both are over.
    /// </summary>
    public ProgrammeSeries? NextSeries
    {
        get
        {
            // There are many boxes, and the works alone rule most of them out for far less work.
            ProgrammeSeries works = _series[0];
            if (ranges.Length > 0 && !works.IsOver && works.Width <= Tuning.WidthBeforeFullDetail)
                return works;
            long best = _series.Max(series => series.Bound);
            var going = _series.Where(series => !series.IsOver);
            return going.MinBy(series => series.Steps * (series.Bound < best ? Tuning.LeaderShare : 1));
        }
    }

    /// <summary>
    /// Two halves, if a range is wide against its closure's duration. Within a wide range, the cheap states are those
    /// that put the works off, and they crowd out the rest.
    /// </summary>
    public StartBox[]? TrySplit(long tick)
    {
        if (ranges.Length is 0 or > MostSplitClosures)
            return null;
        var (position, widest) = ranges.Index().MaxBy(range => Looseness(range.Item));
        if (Looseness(widest) <= Tuning.WidestRange || widest.Width <= tick)
            return null;
        long middle = widest.From + widest.Width / tick / 2 * tick;
        return [With(widest with { To = middle }), With(widest with { From = middle })];

        static double Looseness(StartWindow range) => (double)range.Width / range.Closure.Closure.Duration.Milliseconds;

        StartBox With(StartWindow half) =>
            new([.. ranges[..position], half, .. ranges[(position + 1)..]]) { Bound = Bound };
    }
}
