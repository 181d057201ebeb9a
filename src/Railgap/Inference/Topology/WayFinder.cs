namespace Railgap.Inference.Topology;

/// <summary>Finds the stations that a hop passes, so that it needs as little new line as is believable.</summary>
/// <param name="graph">The sections so far.</param>
/// <param name="geometry">Where the stations lie.</param>
/// <param name="roles">Which stations are served, and which are termini.</param>
/// <param name="parameters">The limits of what is believable.</param>
internal sealed class WayFinder(
    SectionGraph graph,
    StationGeometry geometry,
    StationRoles roles,
    InferenceParameters parameters
)
{
    /// <summary>The stations nearest to a hop's start that are tried as the place where it joins a line.</summary>
    private const int MostEntries = 8;

    /// <summary>A section's length as the crow flies, or else by its running time.</summary>
    public double Metres(Hop hop)
    {
        double byTime = (hop.Seconds ?? parameters.UsualSectionSeconds) * parameters.UsualMetresPerSecond;
        return Math.Max(1, geometry.Straight(hop.Low, hop.High) ?? byTime);
    }

    /// <summary>The stations from the hop's low end to its high one. Some pairs may not be joined yet.</summary>
    public int[] Find(Hop hop)
    {
        int[] direct = [hop.Low, hop.High];
        int[]? drawn = hop.Shape is null ? null : AlongShape(hop, hop.Shape);
        if (drawn?.Length > 2 && drawn.Zip(drawn.Skip(1), graph.Joins).All(isJoined => isJoined))
            return drawn;

        ShortestWayTree fromLow = graph.From(hop.Low, hop.High, Metres(hop) * parameters.WidestDetour);
        if (fromLow.WayTo(hop.High) is { } way)
        {
            var evidence = new WayEvidence(hop, graph.Along(way), geometry, parameters);
            if (evidence.NeedsFasterLine)
                return drawn ?? direct;
            if (evidence.IsSameLine)
                return evidence.MatchesLength || evidence.IsAsSlow ? way : AvoidingTermini(way);
        }
        return OverKnownSections(hop) ?? drawn ?? Branching(hop, fromLow) ?? direct;
    }

    /// <summary>
    /// For a section that <see cref="Find"/> leaves as it is: a way over a line that it follows for a part of its
    /// length, or through a station that lies on it. Null if there is neither.
    /// </summary>
    public int[]? FindOverlap(InferredSection section)
    {
        Hop hop = section.Hop;
        var onSection = new ParallelSections(graph, geometry, parameters).StartingBeside(
            section,
            parameters.OnSectionOffset
        );
        IEnumerable<int> stations = onSection.Select(found => found.Station);
        if (hop.Shape is not null)
            stations = hop.Shape.Passes(stations, geometry, parameters.ShapePassMetres);
        if (stations.ToList() is [var station, ..])
            return [hop.Low, station, hop.High];
        return hop.Shape is null ? JoiningAndLeaving(hop) : null;
    }

    /// <summary>
    /// The planner's own sections, as through a junction where nothing stops, hold however they wind.
    /// </summary>
    public int[]? OverKnownSections(Hop hop) =>
        graph
            .From(hop.Low, hop.High, double.MaxValue, section => section is { Known: not null, Hop.IsImplied: true })
            .WayTo(hop.High);

    /// <summary>A train that does not call at a terminus does not turn into it and out again.</summary>
    private int[] AvoidingTermini(int[] way)
    {
        List<int> kept = [way[0]];
        for (int i = 1; i + 1 < way.Length; i++)
        {
            var (before, station, after) = (kept[^1], way[i], way[i + 1]);
            double? through = geometry.Straight(before, station) + geometry.Straight(station, after);
            bool bends = through > geometry.Straight(before, after) * parameters.TerminusDetour;
            bool isPlanners = graph[way[i - 1], station].Known is not null && graph[station, after].Known is not null;
            if (!roles.IsTerminus(station) || !bends || isPlanners)
                kept.Add(station);
        }
        return [.. kept, way[^1]];
    }

    /// <summary>
    /// The way through the stations on the drawn line that needs the least new line. It leaves out those of a line
    /// that merely crosses.
    /// </summary>
    private int[] AlongShape(Hop hop, ShapeSegment shape)
    {
        double longest = shape.Metres + 2 * (parameters.ShapePassMetres + parameters.ShapeStopMetres);
        var nearby = geometry.OnTheWay(hop.Low, hop.High, longest).Where(roles.IsServed);
        int[] passed = [hop.Low, .. shape.Passes(nearby, geometry, parameters.ShapePassMetres), hop.High];
        if (passed.Length == 2)
            return passed;

        var best = new (double NewMetres, int Previous)[passed.Length];
        for (int to = 1; to < passed.Length; to++)
        {
            best[to].NewMetres = double.MaxValue;
            for (int from = to - 1; from >= 0; from--)
            {
                double newMetres = best[from].NewMetres + NewMetres(hop, passed[from], passed[to]);
                if (newMetres < best[to].NewMetres)
                    best[to] = (newMetres, from);
            }
        }
        Stack<int> way = [];
        for (int at = passed.Length - 1; at > 0; at = best[at].Previous)
            way.Push(passed[at]);
        return [hop.Low, .. way];
    }

    /// <summary>The line that a step adds, with a surcharge that keeps the new sections few.</summary>
    private double NewMetres(Hop hop, int a, int b)
    {
        bool isWhole = a == hop.Low && b == hop.High;
        if (!isWhole && graph.Joins(a, b))
            return 0;
        return isWhole || MayJoin(hop, a, b) ? Chord(a, b) + parameters.ShortestUnseenMetres : double.MaxValue;
    }

    /// <summary>
    /// The nearly straight way with the shortest new section. A train that leaves the main line beyond stations
    /// that it does not serve then shares the main line that far.
    /// </summary>
    private int[]? Branching(Hop hop, ShortestWayTree fromLow)
    {
        if (geometry.Straight(hop.Low, hop.High) is not { } straight)
            return null;
        double longest = straight * parameters.BranchDetour;
        if (!geometry.OnTheWay(hop.Low, hop.High, longest).Any())
            return null;
        ShortestWayTree fromHigh = graph.From(hop.High, hop.Low, longest * parameters.GentleDetour);
        var entries = StraightAhead(fromHigh, hop.High, hop.Low, longest);
        var (leave, join, gap) = (hop.Low, hop.High, straight);
        foreach (var (a, before) in StraightAhead(fromLow, hop.Low, hop.High, longest))
        {
            foreach (var (b, after) in entries)
            {
                double between = Chord(a, b);
                if (between < gap && before + between + after <= longest && MayJoin(hop, a, b))
                    (leave, join, gap) = (a, b, between);
            }
        }
        return gap < straight ? [.. fromLow.WayTo(leave)!, .. Enumerable.Reverse(fromHigh.WayTo(join)!)] : null;
    }

    /// <summary>
    /// The nearly straight way that runs on to a line and off it, as between two terminals beside it.
    /// </summary>
    private int[]? JoiningAndLeaving(Hop hop)
    {
        if (geometry.Straight(hop.Low, hop.High) is not { } straight)
            return null;
        double longest = straight * parameters.BranchDetour;
        var entries = geometry
            .OnTheWay(hop.Low, hop.High, longest)
            .Where(station => roles.IsServed(station) && MayJoin(hop, hop.Low, station))
            .OrderBy(station => Chord(hop.Low, station))
            .Take(MostEntries);
        int[]? best = null;
        double leastNew = straight * (1 - parameters.LeastSharedPart);
        foreach (int entry in entries)
        {
            double before = Chord(hop.Low, entry);
            ShortestWayTree fromEntry = graph.From(entry, hop.High, (longest - before) * parameters.GentleDetour);
            foreach (var (exit, _) in StraightAhead(fromEntry, entry, hop.High, longest - before))
            {
                double newMetres = before + Chord(exit, hop.High);
                if (newMetres >= leastNew || !MayJoin(hop, exit, hop.High))
                    continue;
                int[] way = [hop.Low, .. fromEntry.WayTo(exit)!, hop.High];
                if (way.Distinct().Count() == way.Length)
                    (best, leastNew) = (way, newMetres);
            }
        }
        return best;
    }

    /// <summary>The stations that a gently curved line reaches towards a goal, with their straight distances.</summary>
    private List<(int Station, double Chord)> StraightAhead(
        ShortestWayTree tree,
        int start,
        int goal,
        double longest
    ) =>
        [
            .. from end in tree.Reached
            where geometry[end.Station] is not null
            let chord = Chord(start, end.Station)
            where end.Metres <= chord * parameters.GentleDetour && chord + Chord(end.Station, goal) <= longest
            select (end.Station, chord),
        ];

    private double Chord(int a, int b) => geometry.Straight(a, b) ?? 0;

    /// <summary>Whether a section that no train shows is believable. No line runs on through a terminus.</summary>
    private bool MayJoin(Hop hop, int a, int b) =>
        Chord(a, b) >= parameters.ShortestUnseenMetres
        && (a == hop.Low || !roles.IsTerminus(a))
        && (b == hop.High || !roles.IsTerminus(b));
}
