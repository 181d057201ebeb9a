using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Turns and lists the sections so that they read along each line, and track 1 leads one way throughout.</summary>
internal static class LineOrder
{
    /// <summary>
    /// Turns the sections that are not the planner's. Where not all can agree, as at a triangle, the commonest through
    /// routes do. It goes by the whole feed, so that a section's name and track 1 mean the same on every date.
    /// </summary>
    public static void Orient(IReadOnlyList<Station> stations, LineMap map, IReadOnlyList<StoppingPattern> patterns)
    {
        Dictionary<Line, Dictionary<(Line Next, int Via), int>> through = [];
        List<(Line Line, int From)> firstUses = [];
        foreach (
            var (stops, _) in patterns.DistinctBy(pattern =>
                pattern.Stops.Aggregate(0L, (hash, stop) => hash * 1_000_003 + stop.Station + 1)
            )
        )
        {
            List<int> way = map.Way(stops, 0, stops.Count - 1);
            // Lines read as a map does, eastwards or southwards, whichever trip a feed lists first.
            if (
                stations[way[0]].Position is { } start
                && stations[way[^1]].Position is { } end
                && end.Longitude - start.Longitude < end.Latitude - start.Latitude
            )
                way.Reverse();
            Line? before = null;
            for (int i = 0; i + 1 < way.Count; i++)
            {
                Line line = map.Between(way[i], way[i + 1]);
                if (through.TryAdd(line, []))
                    firstUses.Add((line, way[i]));
                if (before is not null && before != line)
                    through[before][(line, way[i])] = through[line][(before, way[i])] =
                        through[line].GetValueOrDefault((before, way[i])) + 1;
                before = line;
            }
        }

        HashSet<Line> settled = [];
        var queue = new PriorityQueue<(Line Line, int From), int>();
        foreach (var seed in firstUses.OrderBy(use => use.Line.Known is null))
        {
            queue.Enqueue(seed, 0);
            while (queue.TryDequeue(out var step, out _))
            {
                Line line = step.Line;
                if (!settled.Add(line))
                    continue;
                if (line.Known is null && line.From != step.From)
                    line.Reverse();
                foreach (var ((next, via), routes) in through[line])
                    queue.Enqueue((next, via == line.To ? via : next.OtherEnd(via)), -routes);
            }
        }
    }

    /// <summary>Follows the busiest way on from each start of a line, then the branches.</summary>
    public static List<Line> Along(IReadOnlyList<Line> lines)
    {
        var leaving = lines.OrderBy(line => line.Passages.Count).ToLookup(line => line.From);
        HashSet<int> entered = [.. lines.Select(line => line.To)];
        HashSet<Line> seen = [];
        List<Line> order = [];
        Stack<Line> open = new(lines.OrderBy(line => !entered.Contains(line.From)).ThenBy(line => line.Passages.Count));
        while (open.TryPop(out Line? line))
        {
            if (!seen.Add(line))
                continue;
            order.Add(line);
            foreach (Line next in leaving[line.To])
                open.Push(next);
        }
        return order;
    }
}
