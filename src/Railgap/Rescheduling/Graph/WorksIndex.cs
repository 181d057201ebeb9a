using Railgap.Model;

namespace Railgap.Rescheduling.Graph;

/// <summary>Finds where a train is planned through works, which is where it may be turned or diverted.</summary>
internal sealed class WorksIndex
{
    private readonly RescheduleProblem _problem;
    private readonly ILookup<string, Closure> _closuresBySection;
    private readonly HashSet<string> _sectionEnds;

    public WorksIndex(RescheduleProblem problem)
    {
        _problem = problem;
        Network network = problem.Timetable.Network;
        AllowsTurning = network.Stations.Any(station => station.AllowsTurning);
        _closuresBySection = problem
            .Closures.SelectMany(closure => closure.Tracks, (closure, track) => (track.Section, Closure: closure))
            .ToLookup(works => works.Section, works => works.Closure);
        var sections = _closuresBySection.Select(works => network.Section(works.Key));
        _sectionEnds = [.. sections.SelectMany(section => new[] { section.From, section.To })];
    }

    public bool AllowsTurning { get; }

    /// <summary>The calls from which the train is planned over a closure's section while it can be under way.</summary>
    public IEnumerable<int> LegsThatCouldMeet(Train train)
    {
        for (int call = 0; call < train.Calls.Count - 1; call++)
        {
            if (!_sectionEnds.Contains(train.Calls[call].Station))
                continue;
            Leg leg = _problem.Timetable.Leg(train, call);
            if (_closuresBySection[leg.Section.Id].Any(closure => closure.CanBeUnderWay(leg.Span)))
                yield return call;
        }
    }

    /// <summary>Each diversion that leads the train round works, with the calls where it leaves and rejoins.</summary>
    public IEnumerable<(Diversion Diversion, int LeavesAt, int RejoinsAt)> WaysRound(Train train)
    {
        if (_problem.Diversions.Count == 0 || train.IsLocked)
            return [];
        List<int> atWorks = [.. LegsThatCouldMeet(train)];
        if (atWorks.Count == 0)
            return [];
        return from diversion in _problem.Diversions
            let ends = Enumerable.Range(0, train.Calls.Count).Where(call => IsEnd(diversion, call)).ToList()
            from leaves in ends
            from rejoins in ends.Where(end => end > leaves && Joins(diversion, leaves, end)).Take(1)
            where atWorks.Exists(leg => leaves <= leg && leg < rejoins)
            where rejoins > leaves + 1 || diversion.Stations.Count > 2
            select (diversion, leaves, rejoins);

        bool Joins(Diversion diversion, int call, int otherCall) =>
            diversion.Joins(train.Calls[call].Station, train.Calls[otherCall].Station);

        bool IsEnd(Diversion diversion, int call) =>
            train.Calls[call].Station == diversion.Stations[0] || train.Calls[call].Station == diversion.Stations[^1];
    }
}
