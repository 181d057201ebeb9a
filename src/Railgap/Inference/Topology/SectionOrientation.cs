using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>
/// Turns the inferred sections so that track 1 leads one way along each line. Where not all can agree, as at a
/// triangle, the commonest through routes do. It goes by all patterns, so that a section's name and its track 1 mean
/// the same on every date.
/// </summary>
internal sealed class SectionOrientation
{
    /// <summary>For each section, how many routes run on into another one at one of its ends.</summary>
    private readonly Dictionary<InferredSection, Dictionary<(InferredSection Next, int Via), int>> _through = [];
    private readonly List<(InferredSection Section, int From)> _firstUses = [];

    public static void Orient(NetworkTopology topology, IReadOnlyList<StoppingPattern> patterns)
    {
        var orientation = new SectionOrientation();
        foreach (var (stops, _) in patterns.DistinctBy(Fingerprint))
        {
            List<int> way = [stops[0].Station];
            for (int i = 1; i < stops.Count; i++)
                way.AddRange(topology.Way(stops[i - 1].Station, stops[i].Station).AsSpan(1));
            // Lines read as a map does, eastwards or southwards, whichever trip a feed lists first.
            if (LeadsWestOrNorth(topology.Stations[way[0]].Position, topology.Stations[way[^1]].Position))
                way.Reverse();
            orientation.Count(way, topology.Graph.Along(way));
        }
        orientation.Turn();
    }

    private static long Fingerprint(StoppingPattern pattern) =>
        pattern.Stops.Aggregate(0L, (hash, stop) => hash * 1_000_003 + stop.Station + 1);

    private static bool LeadsWestOrNorth(Position? start, Position? end) =>
        end?.Longitude - start?.Longitude < end?.Latitude - start?.Latitude;

    private void Count(List<int> way, InferredSection[] sections)
    {
        for (int i = 0; i < sections.Length; i++)
        {
            InferredSection section = sections[i];
            if (!_through.TryGetValue(section, out var onward))
            {
                _through[section] = onward = [];
                _firstUses.Add((section, way[i]));
            }
            if (i == 0 || sections[i - 1] == section)
                continue;
            int routes = onward.GetValueOrDefault((sections[i - 1], way[i])) + 1;
            onward[(sections[i - 1], way[i])] = routes;
            _through[sections[i - 1]][(section, way[i])] = routes;
        }
    }

    /// <summary>Spreads a direction from the planner's sections first, along the commonest routes first.</summary>
    private void Turn()
    {
        HashSet<InferredSection> settled = [];
        var queue = new PriorityQueue<(InferredSection Section, int From), int>();
        foreach (var seed in _firstUses.OrderBy(use => use.Section.Known is null))
        {
            queue.Enqueue(seed, 0);
            while (queue.TryDequeue(out var step, out _))
            {
                InferredSection section = step.Section;
                if (!settled.Add(section))
                    continue;
                if (section.Known is null && section.From != step.From)
                    section.Reverse();
                foreach (var ((next, via), routes) in _through[section])
                    queue.Enqueue((next, via == section.To ? via : next.OtherEnd(via)), -routes);
            }
        }
    }
}
