namespace Railgap.Inference;

/// <summary>Turns and lists the sections so that they read along each line, and track 1 leads one way throughout.</summary>
internal static class LineOrder
{
    /// <summary>Turns the sections that are not the planner's. Where not all can agree, as at a triangle, the busiest through routes do.</summary>
    public static void Orient(IReadOnlyList<Journey> journeys)
    {
        Dictionary<Line, Dictionary<(Line Next, int Via), int>> through = [];
        List<Passage> firstUses = [];
        foreach (Journey journey in journeys)
        {
            Passage? before = null;
            foreach (Passage passage in journey.Parts.SelectMany(part => part.Run.Passages))
            {
                if (through.TryAdd(passage.Line, [])) firstUses.Add(passage);
                if (before is not null && before.Line != passage.Line)
                {
                    int via = passage.Forward ? passage.Line.From : passage.Line.To;
                    through[before.Line][(passage.Line, via)] = through[passage.Line][(before.Line, via)] = through[passage.Line].GetValueOrDefault((before.Line, via)) + 1;
                }
                before = passage;
            }
        }

        HashSet<Line> settled = [];
        var queue = new PriorityQueue<(Line Line, int From), int>();
        foreach (Passage seed in firstUses.OrderBy(passage => passage.Line.Known is null))
        {
            queue.Enqueue((seed.Line, seed.Forward ? seed.Line.From : seed.Line.To), 0);
            while (queue.TryDequeue(out var step, out _))
            {
                Line line = step.Line;
                if (!settled.Add(line)) continue;
                if (line.Known is null && line.From != step.From) line.Reverse();
                foreach (var ((next, via), trains) in through[line]) queue.Enqueue((next, via == line.To ? via : next.OtherEnd(via)), -trains);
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
            if (!seen.Add(line)) continue;
            order.Add(line);
            foreach (Line next in leaving[line.To]) open.Push(next);
        }
        return order;
    }
}
