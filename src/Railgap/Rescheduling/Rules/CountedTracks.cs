using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>A station never holds more trains and closures than it has tracks.</summary>
internal sealed class CountedTracks(int index, int capacity) : Resource(index)
{
    public int Capacity => capacity;

    public override Violation? Find(Schedule schedule, int item)
    {
        if (IsIgnored(schedule))
            return null;
        var occupant = new Occupant(item);
        if (!occupant.IsClosure && !schedule.IsActive(item))
            return null;
        var (start, end) = occupant.IsClosure
            ? schedule.SpanOf(Blocks[occupant.Block].Time)
            : schedule.Locate(occupant.Use, this);
        List<Presence> present = Present(schedule, start, end);
        if (present.Count <= capacity)
            return null;

        // A station only gets fuller when someone arrives.
        Violation? earliest = null;
        foreach (Presence arriving in present)
        {
            long time = Math.Max(start, arriving.Start);
            if (!(earliest?.Time <= time) && Crowd(schedule, present, time).Count > capacity)
                earliest = new Violation(this, time, item);
        }
        return earliest;
    }

    /// <summary>Of one more than the station holds, some two must be there one after the other.</summary>
    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        EventGraph graph = schedule.Graph;
        // Asking for the moment alone could miss a train that has moved and has not been located yet.
        var (start, end) = schedule.SpanOf(TimeOf(new Occupant(violation.Item), graph));
        List<Occupant> crowd = Crowd(schedule, Present(schedule, start, end), violation.Time);
        foreach (Occupant occupant in crowd)
        {
            if (occupant.IsClosure)
                alternatives.Involve(Blocks[occupant.Block].Job);
            else
                alternatives.Involve(graph.Uses[occupant.Use]);
        }
        foreach (Occupant last in crowd)
        {
            foreach (Occupant first in crowd)
            {
                if (first == last)
                    continue;
                alternatives.Offer().Precede(TimeOf(first, graph).Before(TimeOf(last, graph)));
                if (alternatives.MustNotOverlap)
                    KeepApart(graph, crowd, first, last, alternatives);
            }
        }
    }

    /// <summary>
    /// The two can be taken to be the first to leave and the last to come, and only one pair is that.
    /// </summary>
    private void KeepApart(
        EventGraph graph,
        List<Occupant> crowd,
        Occupant first,
        Occupant last,
        Alternatives alternatives
    )
    {
        var (leaving, coming) = (TimeOf(first, graph), TimeOf(last, graph));
        foreach (Occupant other in crowd)
        {
            if (other == first || other == last || other.IsClosure)
                continue;
            EventSpan stay = TimeOf(other, graph);
            alternatives.Precede(new Arc(leaving.EndEvent, stay.EndEvent, leaving.EndOffset - stay.EndOffset));
            alternatives.Precede(new Arc(stay.StartEvent, coming.StartEvent, stay.StartOffset - coming.StartOffset));
        }
    }

    /// <summary>Everyone who is there during the time, closures first.</summary>
    private List<Presence> Present(Schedule schedule, long start, long end)
    {
        List<Presence> present = schedule.Scratch.Presences;
        present.Clear();
        foreach (ClosureBlock block in Blocks)
        {
            if (!schedule.Overlaps(block, start, end))
                continue;
            var (from, to) = schedule.SpanOf(block.Time);
            present.Add(new Presence(Occupant.Of(block), from, to));
        }
        foreach (int use in UsesNear(schedule, start, end))
        {
            var (from, to) = schedule.SpanOf(schedule.Graph.Uses[use].Time);
            if (from < end && start < to && schedule.IsActive(use))
                present.Add(new Presence(new Occupant(use), from, to));
        }
        return present;
    }

    /// <summary>Those who each need a track at that moment, up to one too many.</summary>
    private List<Occupant> Crowd(Schedule schedule, List<Presence> present, long time)
    {
        List<Occupant> crowd = schedule.Scratch.Occupants;
        crowd.Clear();
        foreach (var (occupant, start, end) in present)
        {
            if (start <= time && time < end && crowd.Count <= capacity && NeedsOwnTrack(schedule, occupant, crowd))
                crowd.Add(occupant);
        }
        return crowd;
    }

    private static bool NeedsOwnTrack(Schedule schedule, Occupant occupant, List<Occupant> crowd)
    {
        Reservation[] uses = schedule.Graph.Uses;
        foreach (Occupant other in crowd)
        {
            if (!occupant.IsClosure && !other.IsClosure && !Compete(schedule, uses[occupant.Use], uses[other.Use]))
                return false;
        }
        return true;
    }
}

/// <summary>When an occupant is at a station.</summary>
internal readonly record struct Presence(Occupant Occupant, long Start, long End);
