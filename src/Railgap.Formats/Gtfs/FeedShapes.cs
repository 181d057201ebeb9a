using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>shapes.txt</c>. It only refines the map, so an import does without one that it cannot read.</summary>
internal static class FeedShapes
{
    /// <summary>Every sound railway trip of the feed, with its shape.</summary>
    public static List<StoppingPattern> Patterns(FeedFiles feed, List<FeedTrip> trips)
    {
        trips = trips.FindAll(trip => trip.Use != RouteUse.NotRail && trip.Fault is null);
        var points = trips.Select(trip => trip.Shape).OfType<string>().Distinct().ToDictionary(shape => shape, _ => (Order: new List<int>(), Corners: new List<Position>()));
        Dictionary<string, Position[]> shapes = [];
        try
        {
            if (points.Count > 0) Read(feed, points);
            foreach (var (shape, (order, corners)) in points.Where(shape => shape.Value.Corners.Count > 1)) Array.Sort([.. order], shapes[shape] = [.. corners]);
        }
        catch (InputException refusal)
        {
            feed.Warnings.Add($"The feed's shapes are ignored. {refusal.Message}");
        }
        return trips.ConvertAll(trip => new StoppingPattern(trip.Stops, shapes.GetValueOrDefault(trip.Shape ?? "")));
    }

    private static void Read(FeedFiles feed, Dictionary<string, (List<int> Order, List<Position> Corners)> points)
    {
        using FeedTable? table = feed.ReadIfPresent("shapes.txt");
        if (table is null) return;
        var (id, sequence) = (table.Required("shape_id"), table.Required("shape_pt_sequence"));
        var (latitude, longitude) = (table.Required("shape_pt_lat"), table.Required("shape_pt_lon"));
        var wanted = points.GetAlternateLookup<ReadOnlySpan<char>>();
        while (table.Next())
        {
            if (!wanted.TryGetValue(table[id], out var shape) || table.Integer(sequence) is not { } place || table.Position(latitude, longitude) is not { } corner) continue;
            shape.Order.Add(place);
            shape.Corners.Add(corner);
        }
    }
}
