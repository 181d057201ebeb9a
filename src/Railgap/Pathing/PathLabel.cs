using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>
/// A range of moments at which the train can arrive at a station or leave it, each with the latest departure from the
/// origin that allows it. Either that departure slides along with the moment, or it is fixed and the train has waited.
/// </summary>
/// <param name="First">The first moment.</param>
/// <param name="Last">The last moment.</param>
/// <param name="Start">The departure from the origin for the first moment.</param>
/// <param name="Slides">Whether a later moment allows a departure that is later by as much.</param>
internal sealed record PathLabel(Time First, Time Last, Time Start, bool Slides)
{
    /// <summary>The label of the arrival or departure before; null at the origin.</summary>
    public PathLabel? Previous { get; init; }

    /// <summary>The least time from that to this: a running time or a dwell.</summary>
    public Duration Step { get; init; }

    /// <summary>On an arrival, the track that the train comes by.</summary>
    public int? Track { get; init; }

    /// <summary>On a departure, the platform that the train leaves.</summary>
    public string? Platform { get; init; }

    /// <summary>The line track that it is on, at a station with no crossover.</summary>
    public int? LineTrack { get; init; }

    /// <summary>It stands at a station that it was to pass, and so pays for braking and starting.</summary>
    public bool Stands { get; init; }

    /// <summary>
    /// A count of waits and of runs off its usual track, which decides between paths with equal times.
    /// </summary>
    public int Detriment { get; init; }

    /// <summary>The time since the origin at the first moment, which is the least.</summary>
    public Duration Elapsed => First - Start;

    public Time StartAt(Time moment) => Slides ? Start + (moment - First) : Start;

    /// <summary>The part between two moments, both included; null if there is none.</summary>
    public PathLabel? Within(Time from, Time to)
    {
        (from, to) = (Time.Max(from, First), Time.Min(to, Last));
        return from > to ? null : this with { First = from, Last = to, Start = StartAt(from) };
    }

    /// <summary>The parts that lie in a set of moments.</summary>
    public IEnumerable<PathLabel> Within(FreeTime moments) =>
        moments
            .Gaps.Skip(moments.FirstGapReaching(First))
            .TakeWhile(gap => gap.Start <= Last)
            .Select(gap => Within(gap.Start, gap.End - Duration.Instant))
            .OfType<PathLabel>();

    /// <summary>The next arrival or departure, with no waiting.</summary>
    public PathLabel After(Duration step) =>
        new(First + step, Last + step, Start, Slides)
        {
            Previous = this,
            Step = step,
            LineTrack = LineTrack,
            Stands = Stands,
            Detriment = Detriment,
        };

    /// <summary>
    /// Of labels at one place, keeps for each moment the one that left the origin last. Nothing else about the past
    /// matters to the rest of the journey. Sliding and fixed labels are not compared, which leaves two at most.
    /// </summary>
    public static List<PathLabel> Undominated(IEnumerable<PathLabel> labels)
    {
        List<PathLabel> kept = [];
        foreach (var alike in labels.GroupBy(label => (label.LineTrack, label.Stands, label.Slides)))
        {
            var all = new Interval(alike.Min(label => label.First), alike.Max(label => label.Last) + Duration.Instant);
            var uncovered = new FreeTime(all, []);
            foreach (PathLabel label in alike.OrderByDescending(l => l.StartAt(all.Start)).ThenBy(l => l.Detriment))
            {
                kept.AddRange(label.Within(uncovered));
                uncovered.Occupy(new Interval(label.First, label.Last + Duration.Instant));
            }
        }
        return kept;
    }
}
