using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>stops.txt</c>. A platform stands for its parent station.</summary>
internal sealed class FeedStops
{
    /// <summary>A boarding area lies on a platform, which lies in a station.</summary>
    private const int DeepestNesting = 3;

    private readonly Dictionary<string, int> _stationOf = [];

    public FeedStops(FeedFiles feed)
    {
        using FeedTable table = feed.Read("stops.txt");
        var (id, name, parent) = (
            table.Required("stop_id"),
            table.Optional("stop_name"),
            table.Optional("parent_station")
        );
        var (latitude, longitude) = (table.Optional("stop_lat"), table.Optional("stop_lon"));
        OrderedDictionary<string, (Station Place, string? Parent)> stops = [];
        List<string> misplaced = [];
        while (table.Next())
        {
            if (table.Position(latitude, longitude) is null && !(table[latitude].IsEmpty && table[longitude].IsEmpty))
                misplaced.Add(table.Text(id));
            if (table.OptionalText(id) is { } stop)
                stops.TryAdd(
                    stop,
                    (
                        new Station(stop) { Name = table.Name(name), Position = table.Position(latitude, longitude) },
                        table.OptionalText(parent)
                    )
                );
        }
        if (misplaced.Count > 0)
            feed.Warn(
                $"stops.txt gives no usable position for {Words.List(misplaced)}. Sections there are inferred from running times."
            );
        if (
            stops
                .Values.Select(stop => stop.Parent)
                .OfType<string>()
                .Distinct()
                .Where(above => !stops.ContainsKey(above))
                .ToList() is
            { Count: > 0 } missing
        )
            feed.Warn(
                $"stops.txt has no row for the parent_station {Words.List(missing)}. Each takes the name and position of its first stop."
            );

        Dictionary<string, int> numbers = [];
        foreach (var (stop, own) in stops)
        {
            var top = own;
            for (
                int depth = 0;
                depth < DeepestNesting && top.Parent is not null && stops.TryGetValue(top.Parent, out var above);
                depth++
            )
                top = above;
            Station station =
                top.Parent is null || stops.ContainsKey(top.Parent) ? top.Place : top.Place with { Id = top.Parent };
            if (numbers.TryAdd(station.Id, Stations.Count))
                Stations.Add(station);
            int number = _stationOf[stop] = numbers[station.Id];
            if (Stations[number].Position is null)
                Stations[number] = Stations[number] with { Position = own.Place.Position };
        }
    }

    public List<Station> Stations { get; } = [];

    /// <summary>The position in <see cref="Stations"/> of a stop's station; null for an unknown stop.</summary>
    public int? StationOf(ReadOnlySpan<char> stop) =>
        _stationOf.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(stop, out int station) ? station : null;
}
