using Railgap.Inference.Topology;
using Railgap.Model;

namespace Railgap.Inference.Cleaning;

/// <summary>
/// Finds the stops that are one station although the publisher does not say so, such as one for each direction.
/// Left apart, they would make two lines side by side.
/// </summary>
internal static class DuplicateStations
{
    /// <summary>For each duplicate, the station that it is a part of.</summary>
    /// <param name="stations">The published ones.</param>
    /// <param name="patterns">The trips' stops.</param>
    /// <param name="ownStations">Those that the planner has named, which are never made a part of another.</param>
    public static SortedDictionary<int, int> Find(
        IReadOnlyList<Station> stations,
        IReadOnlyList<StoppingPattern> patterns,
        IReadOnlySet<string> ownStations
    )
    {
        var neighbours = Neighbours(patterns);
        SortedDictionary<int, int> partOf = [];
        // The shortest name is the whole station's, and a longer one that of a platform.
        var ownFirst = neighbours.Keys.OrderBy(station =>
            (!ownStations.Contains(stations[station].Id), stations[station].Name?.Length, station)
        );
        foreach (var alike in ownFirst.GroupBy(station => FirstWord(stations[station].Name)).Where(g => g.Key != ""))
        {
            List<int> kept = [];
            foreach (int station in alike)
            {
                int whole = kept.FindIndex(other => AreOne(station, other));
                if (whole < 0 || ownStations.Contains(stations[station].Id))
                {
                    kept.Add(station);
                    continue;
                }
                partOf[station] = kept[whole];
                neighbours[kept[whole]].UnionWith(neighbours[station]);
            }
        }
        return partOf;

        bool AreOne(int station, int other)
        {
            if (neighbours[other].Contains(station))
                return false;
            var (a, b) = (stations[station], stations[other]);
            bool isSameName = string.Equals(a.Name, b.Name, StringComparison.OrdinalIgnoreCase);
            if (a.Position is not { } here || b.Position is not { } there)
                return isSameName && ShareNeighbour(station, other);
            InferenceParameters limits = InferenceParameters.Default;
            double metres = here.MetresTo(there);
            if (metres <= limits.SimilarNameMetres)
                return isSameName || ShareNeighbour(station, other);
            return metres <= limits.SameNameMetres && isSameName && ShareNeighbour(station, other);
        }

        // The neighbours may be duplicates themselves, so they too are compared by name.
        bool ShareNeighbour(int station, int other) =>
            NeighbourNames(station).Intersect(NeighbourNames(other), StringComparer.OrdinalIgnoreCase).Any();

        IEnumerable<string> NeighbourNames(int station) =>
            neighbours[station].Select(neighbour => FirstWord(stations[neighbour].Label));
    }

    /// <summary>For each station that is served, the stops before and after it.</summary>
    private static Dictionary<int, HashSet<int>> Neighbours(IReadOnlyList<StoppingPattern> patterns)
    {
        HashSet<(int Low, int High)> hops = [];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i < stops.Count; i++)
                hops.Add(Hop.Key(stops[i - 1].Station, stops[i].Station));
        }
        return hops.Concat(hops.Select(hop => (Low: hop.High, High: hop.Low)))
            .GroupBy(hop => hop.Low, hop => hop.High)
            .ToDictionary(ends => ends.Key, ends => ends.ToHashSet());
    }

    private static string FirstWord(string? name) =>
        string.Concat((name ?? "").TakeWhile(char.IsLetterOrDigit)).ToUpperInvariant();
}
