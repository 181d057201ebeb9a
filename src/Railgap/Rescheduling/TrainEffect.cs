using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>What a plan does to one train.</summary>
public sealed record TrainEffect
{
    internal TrainEffect(Train train) => Train = train;

    /// <summary>The train as planned.</summary>
    public Train Train { get; }

    /// <summary>Its part of the objective, in seconds.</summary>
    public decimal Cost { get; internal init; }

    /// <summary>The most by which a departure is late.</summary>
    public Duration Delay { get; internal init; }

    /// <summary>The most by which a departure is early.</summary>
    public Duration Advance { get; internal init; }

    /// <summary>The number of sections on which it takes another track.</summary>
    public int TrackChanges { get; internal init; }

    /// <summary>The number of calls at which it takes another platform than the planned one.</summary>
    public int PlatformChanges { get; internal init; }

    /// <summary>Its runs over diversions, in running order.</summary>
    public IReadOnlyList<DivertedRun> Diversions { get; internal init; } = [];

    /// <summary>It does not run at all.</summary>
    public bool Cancelled { get; internal init; }

    /// <summary>
    /// The stretches that it no longer serves, as indexes of its calls; each needs a replacement bus.
    /// </summary>
    public IReadOnlyList<(int From, int To)> Gaps { get; internal init; } = [];

    /// <summary>
    /// The closures that disturb it, directly or through other trains; none if it only gives way in a planned conflict.
    /// </summary>
    public IReadOnlyList<string> Closures { get; internal init; } = [];

    internal bool IsCutShort => !Cancelled && Gaps.Count > 0;

    /// <summary>False for a train that runs just as planned.</summary>
    internal bool IsChanged =>
        Delay > Duration.Zero
        || Advance > Duration.Zero
        || Cancelled
        || TrackChanges + PlatformChanges + Gaps.Count + Diversions.Count > 0;

    /// <summary>
    /// Defines what a plan costs. It counts from the rows, so a solver's figure can be held against it.
    /// </summary>
    /// <param name="revised">The plan.</param>
    /// <param name="index">The train's index in the timetable.</param>
    /// <param name="paysPenalty">True if the train is cancelled outright, and not left out stretch by stretch.</param>
    internal static TrainEffect Of(RevisedTimetable revised, int index, bool paysPenalty)
    {
        Train train = revised.Planned.Trains[index];
        var rows = revised.Calls[index];
        List<(int First, int Last)> parts = [.. revised.Parts(index)];
        List<Visit> visits = [.. parts.SelectMany(part => revised.Route(index, part))];
        List<Duration> shifts = [.. visits.Select(v => v.Index).OfType<int>().Select(i => revised.Shift(index, i))];

        int missed = rows.Where((row, i) => row.Cancelled || (row.Bypassed && train.Calls[i].Stops)).Count();
        Duration penalty = paysPenalty
            ? RescheduleProblem.Penalty(train)
            : RescheduleProblem.StationPenalty(train) * missed;
        return new TrainEffect(train)
        {
            Cost = train.Weight * (penalty.Seconds + shifts.Sum(shift => Math.Abs(shift.Seconds))),
            Delay = shifts.Append(Duration.Zero).Max(),
            Advance = -shifts.Append(Duration.Zero).Min(),
            TrackChanges = visits.Count(visit => visit.Onward is { } run && visit.Row.Track != run.Track),
            PlatformChanges = visits.Count(visit => visit.Planned.Platform is { } name && visit.Row.Platform != name),
            Diversions = [.. revised.DiversionsOf(index)],
            Cancelled = parts.Count == 0,
            Gaps = GapsBetween(parts, lastCall: rows.Count - 1),
        };
    }

    /// <summary>
    /// The trains that a plan changes, from its rows alone, and so without the closures that cause it.
    /// </summary>
    internal static IEnumerable<TrainEffect> OfChanged(RevisedTimetable revised) =>
        from train in revised.Planned.Trains.Index()
        let isCancelled = !revised.Parts(train.Index).Any()
        let effect = Of(revised, train.Index, paysPenalty: isCancelled && train.Item.CancelPenalty is not null)
        where effect.IsChanged
        select effect;

    /// <summary>Counts each train once, where it is latest.</summary>
    internal static Duration TotalDelay(IEnumerable<TrainEffect> effects) =>
        new(effects.Sum(effect => effect.Delay.Milliseconds));

    private static List<(int From, int To)> GapsBetween(List<(int First, int Last)> parts, int lastCall)
    {
        var starts = parts.Select(part => part.Last).Prepend(0);
        var ends = parts.Select(part => part.First).Append(lastCall);
        return [.. starts.Zip(ends).Where(gap => gap.First < gap.Second)];
    }
}
