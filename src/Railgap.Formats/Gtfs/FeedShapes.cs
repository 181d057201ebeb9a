using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// Reads <c>shapes.txt</c>. It only refines the map, so an import does without one that it cannot read.
/// </summary>
internal static class FeedShapes
{
    /// <summary>The shapes of the railway trips, by identifier.</summary>
    public static Dictionary<string, Position[]> Read(FeedFiles feed, List<FeedTrip> trips)
    {
        var points = trips
            .Where(trip => trip.Use != RouteUse.NotRail)
            .Select(trip => trip.Shape)
            .OfType<string>()
            .Distinct()
            .ToDictionary(shape => shape, _ => (Order: new List<int>(), Corners: new List<Position>()));
        Dictionary<string, Position[]> shapes = [];
        try
        {
            if (points.Count > 0)
                ReadPoints(feed, points);
            foreach (var (shape, (order, corners)) in points.Where(shape => shape.Value.Corners.Count > 1))
                Array.Sort([.. order], shapes[shape] = [.. corners]);
        }
        catch (InputException refusal)
        {
            feed.Warn($"The feed's shapes are ignored. {refusal.Message}");
        }
        return shapes;
    }

    private static void ReadPoints(FeedFiles feed, Dictionary<string, (List<int> Order, List<Position> Corners)> points)
    {
        using FeedTable? table = feed.ReadIfPresent("shapes.txt");
        if (table is null)
            return;
        var (id, sequence) = (table.Required("shape_id"), table.Required("shape_pt_sequence"));
        var (latitude, longitude) = (table.Required("shape_pt_lat"), table.Required("shape_pt_lon"));
        var wanted = points.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.Next())
        {
            if (
                !wanted.TryGetValue(table[id], out var shape)
                || table.Integer(sequence) is not { } place
                || table.Position(latitude, longitude) is not { } corner
            )
                continue;
            shape.Order.Add(place);
            shape.Corners.Add(corner);
        }
    }
}
