using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>
/// The tracks of a section, the line tracks of a station with no crossover, or a station's named platforms.
/// On each, trains keep the headway or go one at a time, and opposing trains keep the margin.
/// </summary>
internal sealed class NumberedTracks : Resource
{
    public NumberedTracks(int index, int count)
        : base(index) => (Count, Closed) = (count, new ClosedTracks(this));

    public int Count { get; }

    /// <summary>The section that these tracks are, if they are one.</summary>
    public Section? Section { get; init; }

    /// <summary>The station with no crossover whose line tracks these are, if they are such.</summary>
    public Station? PlainStation { get; init; }

    /// <summary>Null where following trains go one at a time.</summary>
    public long? Headway { get; init; }

    public long Margin { get; init; }

    public ClosedTracks Closed { get; }

    public override long Aftermath => Math.Max(Headway ?? 0, Margin);

    public override Violation? Find(Schedule schedule, int item)
    {
        if (IsIgnored(schedule) || !schedule.IsActive(item))
            return null;
        Reservation[] uses = schedule.Graph.Uses;
        ref readonly Reservation use = ref uses[item];
        int track = schedule.TrackOf(item);
        var (start, end) = schedule.Locate(item, this);
        if (Blocks.Length > 0 && Closed.Find(schedule, item) is { } closed)
            return closed;

        Violation? earliest = null;
        foreach (int other in UsesNear(schedule, start - Aftermath, end + Aftermath))
        {
            if (schedule.TrackOf(other) != track || other == item)
                continue;
            ref readonly Reservation rival = ref uses[other];
            var (rivalStart, rivalEnd) = schedule.SpanOf(rival.Time);
            bool isSameWay = use.IsForward == rival.IsForward;
            bool isBehind = Follows(rivalStart, rivalEnd, start, end, isSameWay);
            if (isBehind || Follows(start, end, rivalStart, rivalEnd, isSameWay))
                continue;
            long time = Math.Min(start, rivalStart);
            if (!(earliest?.Time <= time) && schedule.IsActive(other) && Compete(schedule, use, rival))
                earliest = new Violation(this, time, item, other);
        }
        return earliest;
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        var (_, _, use, other) = violation;
        int track = schedule.TrackOf(use);
        alternatives.Involve(schedule.Graph.Uses[use]);
        alternatives.Involve(schedule.Graph.Uses[other]);
        Closed.OfferTracks(schedule, use, schedule.OptionsOf(use).Except(TrackSet.Only(track)), alternatives);
        if (Closed.OfferTracks(schedule, other, schedule.OptionsOf(other).Except(TrackSet.Only(track)), alternatives))
            alternatives.Restrict(use, TrackSet.Only(track));
        foreach (var (first, second) in (ReadOnlySpan<(int, int)>)[(other, use), (use, other)])
        {
            alternatives.Offer().Restrict(first, TrackSet.Only(track)).Restrict(second, TrackSet.Only(track));
            var (arc, furtherArc) = Order(schedule.Graph.Uses[first], schedule.Graph.Uses[second]);
            alternatives.Precede(arc).Precede(furtherArc);
        }
    }

    /// <summary>What puts one use ahead of another on a track. A headway needs an arc at each end.</summary>
    public (Arc Arc, Arc? FurtherArc) Order(in Reservation first, in Reservation second)
    {
        bool isSameWay = first.IsForward == second.IsForward;
        if (isSameWay && Headway is { } headway)
            return (
                new Arc(first.StartEvent, second.StartEvent, headway),
                new Arc(first.EndEvent, second.EndEvent, headway)
            );
        return (first.Time.Before(second.Time, isSameWay ? 0 : Margin), null);
    }

    private bool Follows(long firstStart, long firstEnd, long start, long end, bool isSameWay) =>
        isSameWay && Headway is { } headway
            ? start >= firstStart + headway && end >= firstEnd + headway
            : start >= firstEnd + (isSameWay ? 0 : Margin);
}
