using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference.Cleaning;

/// <summary>Finds the stations whose positions no train could reach in its published time.</summary>
internal static class MisplacedStations
{
    private static InferenceParameters Limits => InferenceParameters.Default;

    public static SortedSet<int> Find(IReadOnlyList<Station> stations, IReadOnlyList<StoppingPattern> patterns)
    {
        var speeds = SlowestSpeeds(stations, patterns);
        SortedSet<int> misplaced = [.. OutOfReach(speeds)];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i + 1 < stops.Count; i++)
            {
                var (before, station, after) = (stops[i - 1].Station, stops[i].Station, stops[i + 1].Station);
                if (IsTooFast(before, station) && IsTooFast(station, after) && IsFarAside(before, station, after))
                    misplaced.Add(station);
            }
        }
        return misplaced;

        bool IsTooFast(int a, int b) => speeds.GetValueOrDefault(Hop.Key(a, b)) > Limits.OutlierMetresPerSecond;

        bool IsFarAside(int before, int station, int after)
        {
            var (start, aside, end) = (stations[before], stations[station], stations[after]);
            bool isNeighbourAtFault = misplaced.Contains(before) || misplaced.Contains(after);
            double? detour = (Metres(start, aside) + Metres(aside, end)) / Metres(start, end);
            return before != after && !isNeighbourAtFault && detour > Limits.OutlierDetour;
        }
    }

    private static double? Metres(Station a, Station b) =>
        a.Position is { } here && b.Position is { } there ? here.MetresTo(there) : null;

    /// <summary>
    /// The speed of each hop's slowest train, so that one wrong time does not count against a station.
    /// </summary>
    private static Dictionary<(int Low, int High), double> SlowestSpeeds(
        IReadOnlyList<Station> stations,
        IReadOnlyList<StoppingPattern> patterns
    )
    {
        Dictionary<(int Low, int High), int> longest = [];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i < stops.Count; i++)
            {
                var hop = Hop.Key(stops[i - 1].Station, stops[i].Station);
                if (stops[i].Arrival - stops[i - 1].Departure is { } seconds)
                    longest[hop] = Math.Max(seconds, longest.GetValueOrDefault(hop));
            }
        }
        return longest.ToDictionary(
            hop => hop.Key,
            hop => (Metres(stations[hop.Key.Low], stations[hop.Key.High]) ?? 0) / (hop.Value + Limits.RoundingSeconds)
        );
    }

    /// <summary>
    /// Of the two ends of an impossible hop, the one where more of the hops are impossible, if most are.
    /// </summary>
    private static IEnumerable<int> OutOfReach(Dictionary<(int Low, int High), double> speeds)
    {
        List<(int Low, int High)> impossible =
        [
            .. speeds.Where(hop => hop.Value > Limits.ImpossibleMetresPerSecond).Select(hop => hop.Key),
        ];
        var allAt = CountByEnd(speeds.Keys);
        var impossibleAt = CountByEnd(impossible);
        foreach (var (low, high) in impossible)
        {
            int comparison = Blame(low).CompareTo(Blame(high));
            int worse = comparison > 0 ? low : high;
            if (comparison != 0 && Blame(worse).Share > 0.5)
                yield return worse;
        }

        (double Share, int Hops) Blame(int station) =>
            ((double)impossibleAt[station] / allAt[station], impossibleAt[station]);
    }

    private static Dictionary<int, int> CountByEnd(IEnumerable<(int Low, int High)> hops) =>
        hops.SelectMany(hop => (int[])[hop.Low, hop.High]).CountBy(station => station).ToDictionary();
}
