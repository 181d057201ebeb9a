using Railgap.Inference.Routing;
using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Names the trains and sections for which the evidence was thin.</summary>
internal sealed class GuessFinder
{
    private const int TrainsNamed = 3;

    private readonly NetworkTopology _topology;
    private readonly RoutedTraffic _traffic;
    private readonly Dictionary<InferredSection, string> _usedIds;
    private readonly Dictionary<string, string> _trainLabels;

    private GuessFinder(NetworkTopology topology, RoutedTraffic traffic, Network network)
    {
        (_topology, _traffic) = (topology, traffic);
        _usedIds = traffic.Sections.Zip(network.Sections, (fitted, named) => (fitted.Section, named.Id)).ToDictionary();
        _trainLabels = traffic.Trips.ToDictionary(routed => routed.Trip.Id, routed => routed.Trip.Label);
    }

    private InferenceParameters Parameters => _topology.Parameters;

    /// <summary>Those that could let a train slip past works come first.</summary>
    public static List<LayoutGuess> Find(NetworkTopology topology, RoutedTraffic traffic, Network network)
    {
        var finder = new GuessFinder(topology, traffic, network);
        return
        [
            .. finder.SeparateLines(),
            .. finder.DoubtfulWays(),
            .. finder.DoubtfulPasses(),
            .. finder.DoubtfulCouplings(),
        ];
    }

    private static string List(IEnumerable<string> trains) => Words.List(trains.Distinct(), TrainsNamed);

    /// <summary>The sections that were kept apart from a line close beside them.</summary>
    private IEnumerable<LayoutGuess> SeparateLines()
    {
        HashSet<(InferredSection, InferredSection)> named = [];
        foreach (SectionTraffic traffic in _traffic.Sections.OrderByDescending(traffic => traffic.Section.Metres))
        {
            InferredSection section = traffic.Section;
            if (section.Known is not null || traffic.Traversals.Count == 0)
                continue;
            var (beside, name) = Bypassed(section) ?? Alongside(section);
            if (beside.All(other => named.Contains((other, section))))
                continue;
            named.UnionWith(beside.Select(other => (section, other)));
            string trains = List(traffic.Traversals.Select(traversal => _trainLabels[traversal.Run.Train]));
            yield return new LayoutGuess(
                $"{Name(section)}, used by {trains}, is taken to be a separate line from {name}. "
                    + "Works on one do not hold the trains on the other.",
                Ids([section, .. beside])
            );
        }
    }

    /// <summary>Another way between a section's ends that is not much longer.</summary>
    private (InferredSection[] Sections, string Name)? Bypassed(InferredSection section)
    {
        double longest = section.Metres * Parameters.DoubtfulDetour;
        int[]? way = _topology.Graph.From(section.From, section.To, longest, _usedIds.ContainsKey).WayTo(section.To);
        return way is null ? null : (_topology.Graph.Along(way), $"the one through {Label(way[way.Length / 2])}");
    }

    private (InferredSection[] Sections, string Name) Alongside(InferredSection section)
    {
        var parallel = new ParallelSections(_topology.Graph, _topology.Geometry, Parameters);
        var startingBeside = parallel
            .StartingBeside(section, Parameters.BesideSectionOffset)
            .Select(found => found.Section);
        InferredSection[] beside =
        [
            .. startingBeside.Union(parallel.SharingAnEnd(section)).Where(_usedIds.ContainsKey),
        ];
        return (beside, $"{Words.List(beside.Select(Name), TrainsNamed)} beside it");
    }

    /// <summary>The hops that were put on other sections against some of the evidence.</summary>
    private IEnumerable<LayoutGuess> DoubtfulWays()
    {
        var trainsByHop =
            from routed in _traffic.Trips
            from ends in routed.Trip.Stops.Zip(routed.Trip.Stops.Skip(1), (a, b) => Hop.Key(a.Station, b.Station))
            where !_topology.Graph.Joins(ends.Low, ends.High) && _topology.Hops.ContainsKey(ends)
            group routed.Trip by ends;
        foreach (var trains in trainsByHop)
        {
            Hop hop = _topology.Hops[trains.Key];
            int[] way = _topology.Way(hop.Low, hop.High);
            InferredSection[] sections = _topology.Graph.Along(way);
            if (Array.TrueForAll(sections, section => section.Known is not null && section.Hop.IsImplied))
                continue;
            if (Doubt(hop, sections) is not { } reason)
                continue;
            yield return new LayoutGuess(
                $"Between {Label(hop.Low)} and {Label(hop.High)}, {List(trains.Select(trip => trip.Label))} "
                    + $"may not run through {Label(way[way.Length / 2])} as assumed: {reason}.",
                Ids(sections)
            );
        }
    }

    private string? Doubt(Hop hop, InferredSection[] sections)
    {
        var evidence = new WayEvidence(hop, sections, _topology.Geometry, Parameters);
        if (evidence.MatchesLength)
            return null;
        if (evidence.LineSpeedUp > Parameters.DoubtfulSpeedUp)
            return "the other trains take over twice as long that way";
        string longer = Words.Percent(evidence.Detour - 1, decimals: 0);
        return evidence.Detour > Parameters.DoubtfulDetour
            ? $"that way is {longer} longer than the straight line"
            : null;
    }

    /// <summary>The stations that trains are taken to pass, although no train shows a line through there.</summary>
    private IEnumerable<LayoutGuess> DoubtfulPasses()
    {
        var passesByStation =
            from run in _traffic.Runs
            where run.Traversals.Length > 1
            from leaving in run.Traversals.Skip(1)
            where _topology.Roles.IsTerminus(leaving.From) || _topology.JoinedByPosition.Contains(leaving.From)
            let sections = (InferredSection[])
                [run.Traversals[leaving.Index - 1].Traffic.Section, leaving.Traffic.Section]
            where sections.Any(section => IsInDoubt(section, leaving.From))
            group (run.Train, Sections: sections) by leaving.From;
        foreach (var passes in passesByStation)
        {
            string reason = _topology.Roles.IsTerminus(passes.Key)
                ? "every train that calls there starts or ends there"
                : "only its position shows that it is on their line";
            string trains = List(passes.Select(pass => _trainLabels[pass.Train]));
            yield return new LayoutGuess(
                $"{trains} may not run through {Label(passes.Key)} as assumed: {reason}.",
                Ids(passes.SelectMany(pass => pass.Sections).Distinct())
            );
        }

        bool IsInDoubt(InferredSection section, int station) =>
            section.Known is null && (section.Hop.IsImplied || _topology.Roles.IsTerminus(station));
    }

    private IEnumerable<LayoutGuess> DoubtfulCouplings()
    {
        foreach (var (first, second, run, isCoupled) in _traffic.Couplings)
        {
            string ends = $"from {Label(run.Traversals[0].From)} to {Label(run.Traversals[^1].To)}";
            string choice = isCoupled ? "to run coupled" : "to be separate trains side by side, as their routes differ";
            yield return new LayoutGuess(
                $"{first.Label} and {second.Label} keep the same times only {ends}. They are taken {choice}.",
                Ids(run.Traversals.Select(traversal => traversal.Traffic.Section))
            );
        }
    }

    private string[] Ids(IEnumerable<InferredSection> sections) =>
        [.. sections.Where(_usedIds.ContainsKey).Select(section => _usedIds[section])];

    private string Label(int station) => _topology.Stations[station].Label;

    private string Name(InferredSection section) => $"{Label(section.From)} – {Label(section.To)}";
}
