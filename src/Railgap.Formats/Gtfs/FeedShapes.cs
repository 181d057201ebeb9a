using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// Reads <c>shapes.txt</c>. It only refines the layout, so an import does without one that it cannot read.
/// </summary>
internal static class FeedShapes
{
    /// <summary>The shapes of the railway trips, by identifier.</summary>
    public static Dictionary<string, Position[]> Read(FeedFiles feed, List<FeedTrip> trips)
    {
        var used = trips.Where(trip => trip.Use != RouteUse.NotRail).Select(trip => trip.Shape).OfType<string>();
        var points = used.Distinct().ToDictionary(shape => shape, _ => new ShapePoints());
        try
        {
            using FeedTable? table = points.Count == 0 ? null : feed.ReadIfPresent("shapes.txt");
            if (table is not null)
                ReadPoints(table, points);
        }
        catch (InputException refusal)
        {
            feed.Warn($"The feed's shapes are ignored. {refusal.Message}");
            return [];
        }
        var drawn = points.Where(shape => shape.Value.Corners.Count > 1);
        return drawn.ToDictionary(shape => shape.Key, shape => shape.Value.InOrder());
    }

    private static void ReadPoints(FeedTable table, Dictionary<string, ShapePoints> points)
    {
        int id = table.Required("shape_id");
        int sequence = table.Required("shape_pt_sequence");
        int latitude = table.Required("shape_pt_lat");
        int longitude = table.Required("shape_pt_lon");
        var wanted = points.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.Next())
        {
            if (!wanted.TryGetValue(table[id], out ShapePoints? shape))
                continue;
            if (table.Integer(sequence) is not { } number || table.Position(latitude, longitude) is not { } corner)
                continue;
            shape.Numbers.Add(number);
            shape.Corners.Add(corner);
        }
    }

    /// <summary>One shape's rows, in the order of the file.</summary>
    private sealed class ShapePoints
    {
        public List<int> Numbers { get; } = [];

        public List<Position> Corners { get; } = [];

        public Position[] InOrder()
        {
            Position[] corners = [.. Corners];
            Array.Sort([.. Numbers], corners);
            return corners;
        }
    }
}
