using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The planner's <c>ways</c> table: the stations that trains pass between two successive stops.</summary>
internal sealed class PlannerWays
{
    public static readonly Schema Schema = new("ways", ["from", "to", "via"], []);

    private readonly Dictionary<(int From, int To), int[]> _via = [];
    private readonly List<(Row Row, int From, int To)> _rows = [];

    public PlannerWays(Scenario? layout, IReadOnlyList<Station> stations)
    {
        if (layout?.Has(Schema) != true)
            return;
        var numbers = Enumerable.Range(0, stations.Count);
        var known = new NameIndex<int>(
            "station",
            numbers,
            number => stations[number].Id,
            number => stations[number].Name
        );
        _rows = layout.Read(Schema, row => ReadRow(row, known));
    }

    /// <summary>
    /// Makes the trips pass the listed stations. Returns a warning for each row that no trip matches.
    /// </summary>
    public List<string> AddTo(IEnumerable<FeedTrip> trips)
    {
        HashSet<(int, int)> used = [];
        foreach (List<PublishedStop> stops in _rows.Count == 0 ? [] : trips.Select(trip => trip.Stops))
        {
            for (int i = stops.Count - 1; i > 0; i--)
            {
                var (from, to) = (stops[i - 1].Station, stops[i].Station);
                if (!_via.TryGetValue((from, to), out int[]? via))
                    continue;
                used.UnionWith([(from, to), (to, from)]);
                stops.InsertRange(i, via.Select(station => new PublishedStop(station, null, null) { Passes = true }));
            }
        }
        const string Problem = "No trip stops at these two stations in succession, so the row has no effect.";
        var unused = _rows.Where(way => !used.Contains((way.From, way.To)));
        return [.. unused.Select(way => way.Row.Error("to", Problem, "Name two stops of a trip.").ToString())];
    }

    private (Row Row, int From, int To) ReadRow(Row row, NameIndex<int> known)
    {
        var (from, to) = (row.Lookup("from", known), row.Lookup("to", known));
        int[] via = [.. row.List("via").Select(name => row.Resolve("via", () => known.Exact(name)))];
        if (via.Length == 0)
            row.Fault("via", "The cell is blank.", "List the stations. For a direct line, add a row to 'sections'.");
        else if (via.Append(from).Append(to).Distinct().Count() < via.Length + 2)
            row.Fault("via", "The way has a station twice.", "List each once, and leave out the two ends.");
        else if (!_via.TryAdd((from, to), via) || !_via.TryAdd((to, from), [.. Enumerable.Reverse(via)]))
            row.Fault("to", "An earlier row is for the same stations.", "Keep one; it holds in both directions.");
        return (row, from, to);
    }
}
