using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>stops.txt</c>. A platform stands for its parent station.</summary>
internal sealed class FeedStops
{
    /// <summary>A boarding area lies on a platform, which lies in a station.</summary>
    private const int DeepestNesting = 3;

    private readonly Dictionary<string, FeedStop> _stops = [];

    public FeedStops(FeedFiles feed)
    {
        var rows = ReadRows(feed);
        List<string> missing = [.. rows.Values.Select(row => row.Parent).OfType<string>().Except(rows.Keys)];
        if (missing.Count > 0)
        {
            feed.Warn(
                $"stops.txt has no row for the parent_station {Words.List(missing)}. "
                    + "Each takes the name and position of its first stop."
            );
        }

        Dictionary<string, int> numbers = [];
        foreach (var (id, row) in rows)
        {
            Station station = StationOf(row, rows);
            if (numbers.TryAdd(station.Id, Stations.Count))
                Stations.Add(station);
            int number = numbers[station.Id];
            _stops[id] = new FeedStop(id, number, row.Platform);
            if (Stations[number].Position is null)
                Stations[number] = Stations[number] with { Position = row.Place.Position };
        }
    }

    private sealed record StopRow(Station Place, string? Parent, string? Platform);

    public List<Station> Stations { get; } = [];

    /// <summary>Null for an unknown stop.</summary>
    public FeedStop? Find(ReadOnlySpan<char> id) =>
        _stops.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out FeedStop? stop) ? stop : null;

    private static OrderedDictionary<string, StopRow> ReadRows(FeedFiles feed)
    {
        using FeedTable table = feed.Read("stops.txt");
        int id = table.Required("stop_id");
        int name = table.Optional("stop_name");
        int parent = table.Optional("parent_station");
        int platform = table.Optional("platform_code");
        int latitude = table.Optional("stop_lat");
        int longitude = table.Optional("stop_lon");
        OrderedDictionary<string, StopRow> rows = [];
        List<string> unplaced = [];
        while (table.Next())
        {
            Position? position = table.Position(latitude, longitude);
            if (position is null && !(table[latitude].IsEmpty && table[longitude].IsEmpty))
                unplaced.Add(table.Text(id));
            if (table.OptionalText(id) is not { } stop)
                continue;
            var place = new Station(stop) { Name = table.Name(name), Position = position };
            rows.TryAdd(stop, new StopRow(place, table.OptionalText(parent), table.Name(platform)));
        }
        if (unplaced.Count > 0)
        {
            feed.Warn(
                $"stops.txt gives no usable position for {Words.List(unplaced)}. "
                    + "Sections there are inferred from running times."
            );
        }
        return rows;
    }

    private static Station StationOf(StopRow row, OrderedDictionary<string, StopRow> rows)
    {
        for (int depth = 0; depth < DeepestNesting && row.Parent is not null; depth++)
        {
            if (!rows.TryGetValue(row.Parent, out StopRow? above))
                return row.Place with { Id = row.Parent };
            row = above;
        }
        return row.Place;
    }
}

/// <summary>One row of <c>stops.txt</c>.</summary>
/// <param name="Id">Its <c>stop_id</c>.</param>
/// <param name="Station">Its station's position in <see cref="FeedStops.Stations"/>.</param>
/// <param name="Platform">Its <c>platform_code</c>.</param>
internal sealed record FeedStop(string Id, int Station, string? Platform);
