using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Dating;

/// <summary>Why two works must not be under way at once.</summary>
internal enum Exclusion
{
    /// <summary>They close the same track. This one alone is lifted inside one possession.</summary>
    SameTrack,
    NotWith,

    /// <summary>One blocks the other's diversion.</summary>
    Diversion,

    /// <summary>Together they would close more tracks than a station has.</summary>
    SameStation,
}

/// <summary>What the works ask of each other, and so which starts are open to one when others are placed.</summary>
internal sealed class WorkRules
{
    private readonly Network _network;
    private readonly Dictionary<Work, Ties> _ties;

    public WorkRules(ProgrammeProblem problem, IReadOnlyDictionary<Work, WorkTraffic> traffic)
    {
        _network = problem.Timetable.Network;
        var waysRound = new WaysRound(problem);
        KeptOpen = problem.Works.ToDictionary(work => work, work => waysRound.SectionsFor(traffic[work]));
        _ties = problem.Works.ToDictionary(work => work, _ => new Ties());

        var byId = problem.Works.ToDictionary(work => work.Id);
        foreach (var (index, work) in problem.Works.Index())
        {
            foreach (Work earlier in work.Closure.After.Distinct().Select(id => byId[id]))
            {
                _ties[work].Predecessors.Add(earlier);
                _ties[earlier].Successors.Add(work);
            }
            foreach (Work other in problem.Works.Take(index))
                Tie(work, other);
        }
    }

    /// <summary>For each work, the sections of its diversions.</summary>
    public IReadOnlyDictionary<Work, HashSet<string>> KeptOpen { get; }

    public IReadOnlyList<Work> Predecessors(Work work) => _ties[work].Predecessors;

    public IReadOnlyList<Work> Successors(Work work) => _ties[work].Successors;

    public IReadOnlyList<(Work Other, Exclusion Why)> Exclusions(Work work) => _ties[work].Exclusions;

    /// <summary>The other works of its crew that it could overlap.</summary>
    public IReadOnlyList<Work> CrewMates(Work work) => _ties[work].CrewMates;

    /// <summary>Every work whose start can matter to this one's.</summary>
    public IEnumerable<Work> Neighbours(Work work) =>
        Predecessors(work)
            .Concat(Successors(work))
            .Concat(Exclusions(work).Select(exclusion => exclusion.Other))
            .Concat(CrewMates(work))
            .Distinct();

    /// <summary>Those of the allowed starts that break no rule with the works that are placed.</summary>
    /// <param name="work">The work.</param>
    /// <param name="allowed">Its own starts.</param>
    /// <param name="placed">Where each other work is; null for one that is to be ignored.</param>
    /// <param name="host">The work in whose possession it would be done.</param>
    public FreeTime OpenStarts(Work work, FreeTime allowed, Func<Work, Placement?> placed, Work? host = null)
    {
        FreeTime open = allowed.Copy();
        foreach (var (other, why) in Exclusions(work))
        {
            if (placed(other) is { } at && !(why == Exclusion.SameTrack && at.Possession == host))
                open.Occupy(at.Spans.SelectMany(work.StartsMeeting));
        }

        var always = new Interval(work.Reach.Start - Duration.Instant, work.Reach.End);
        foreach (Placement earlier in Predecessors(work).Select(placed).OfType<Placement>())
            open.Occupy(new Interval(always.Start, Time.Max(always.Start, earlier.Extent.End)));
        foreach (Placement later in Successors(work).Select(placed).OfType<Placement>())
            open.Occupy(new Interval(Time.Min(always.End, later.Start - work.Length + Duration.Instant), always.End));

        if (work.Crew is { } crew)
        {
            var shifts = CrewMates(work).Select(placed).OfType<Placement>().SelectMany(CrewShifts);
            foreach (Interval full in shifts.FullTimes(crew.Limit))
                open.Occupy(work.StartsMeeting(new Interval(full.Start - crew.Rest, full.End)));
        }
        return open;
    }

    /// <summary>The times for which a work keeps its crew.</summary>
    public static IEnumerable<Interval> CrewShifts(Placement placement) =>
        placement.Spans.Select(span => new Interval(span.Start, span.End + placement.Work.Crew!.Rest));

    private void Tie(Work a, Work b)
    {
        Duration rest = a.Crew?.Rest ?? Duration.Zero;
        bool canMeet = a.Reach.Start < b.Reach.End + rest && b.Reach.Start < a.Reach.End + rest;
        if (!canMeet)
            return;
        if (a.Crew is not null && a.Crew == b.Crew)
        {
            _ties[a].CrewMates.Add(b);
            _ties[b].CrewMates.Add(a);
        }
        if (ExclusionBetween(a, b) is { } why)
        {
            _ties[a].Exclusions.Add((b, why));
            _ties[b].Exclusions.Add((a, why));
        }
    }

    private Exclusion? ExclusionBetween(Work a, Work b)
    {
        if (a.Closure.NotWith.Contains(b.Id) || b.Closure.NotWith.Contains(a.Id))
            return Exclusion.NotWith;
        if (BlocksDiversion(a, of: b) || BlocksDiversion(b, of: a))
            return Exclusion.Diversion;
        if (a.Closure.StationTracks.Any(IsOverbooked))
            return Exclusion.SameStation;
        return a.Closure.SharesTrackWith(b.Closure) ? Exclusion.SameTrack : null;

        bool IsOverbooked(string station) =>
            a.Closure.StationTracks.Concat(b.Closure.StationTracks).Count(id => id == station)
            > _network.Station(station).Capacity;
    }

    private bool BlocksDiversion(Work work, Work of) =>
        work.Closure.Tracks.Any(track =>
            KeptOpen[of].Contains(track.Section) && work.Closure.Blocks(_network.Section(track.Section))
        );

    private sealed class Ties
    {
        public List<Work> Predecessors { get; } = [];

        public List<Work> Successors { get; } = [];

        public List<(Work, Exclusion)> Exclusions { get; } = [];

        public List<Work> CrewMates { get; } = [];
    }
}
