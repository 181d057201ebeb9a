using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Insertion.Timetabled;
using Railgap.Model;

namespace Railgap.Formats.Osm.Stations;

/// <summary>Fills a mapped station's <c>occupancy</c> from the calls of a timetable.</summary>
internal sealed class TimetabledOccupancy
{
    /// <summary>
    /// A train may use the track ends up to this many degrees further from its direction than the best.
    /// </summary>
    private const double SameDirectionDegrees = 20;

    private readonly ImportedStation _station;
    private readonly StationLayout _layout;
    private readonly Dictionary<string, Position?> _positions;
    private readonly List<LayoutNode> _lineEnds;
    private readonly SortedSet<string> _unknownPlatforms = new(StringComparer.Ordinal);

    public TimetabledOccupancy(ImportedStation station, Timetable timetable, string stationId)
    {
        (_station, _layout) = (station, station.ToLayout());
        _positions = timetable.Network.Stations.ToDictionary(place => place.Id, place => place.Position);
        _lineEnds =
        [
            .. station.Boundaries.Where(node =>
                node.Name?.StartsWith(TrackEnds.Sidings, StringComparison.Ordinal) != true
            ),
        ];
        if (_lineEnds.Count == 0)
            _lineEnds = [.. station.Boundaries];
        Calls = [.. FindCalls(timetable, stationId)];
        Estimate = OccupancyEstimator.Estimate(_layout, [.. _lineEnds.Select(end => end.Id)], Calls);
    }

    public List<StationCall> Calls { get; }

    public EstimatedOccupancy Estimate { get; }

    /// <summary>The inferred rows, after the planner's own. A train that has rows of theirs gets none.</summary>
    public Table ToTable(Scenario? earlier)
    {
        Table? own = earlier is null ? null : OwnRows(earlier);
        int name = own?.IndexOf("train") ?? -1;
        HashSet<string?> typed = name < 0 ? [] : [.. own!.Rows.Select(row => row.ElementAtOrDefault(name)?.Trim())];
        var occupations = Estimate.Occupations.Where(held => !typed.Contains(held.Train));
        Table inferred = StationTables.WriteOccupancy(occupations).WithColumn("inferred", _ => true);
        return own is { Rows.Count: > 0 } ? own.Append(inferred) : inferred;
    }

    public IEnumerable<string> Warnings()
    {
        if (_unknownPlatforms.Count > 0)
            yield return $"The map has no platform {Words.List(_unknownPlatforms, last: "or")}, so those trains' "
                + "platforms are guessed. Name the edge 'track' and the number, and import again.";
        if (Estimate.Clashing.Count > 0)
            yield return $"No free route was found for {Words.List(Estimate.Clashing)}. "
                + "Their rows in 'occupancy' leave out the times at which another train holds the edge.";
        if (Estimate.Unrouted.Count > 0)
            yield return $"The layout has no route for {Words.List(Estimate.Unrouted)}, so they are missing from "
                + "'occupancy'. Check the platforms and forbidden turns.";
    }

    private static Table? OwnRows(Scenario earlier)
    {
        List<bool> isInferred = StationTables.ReadInferredMarks(earlier);
        Table? table = earlier.Find(StationTables.Occupancy);
        return table is null ? null : table with { Rows = [.. table.Rows.Where((_, row) => !isInferred[row])] };
    }

    private IEnumerable<StationCall> FindCalls(Timetable timetable, string stationId)
    {
        HashSet<(string Train, Time Departure)> listed = [];
        foreach (Train train in timetable.Trains)
        {
            foreach (var (index, call) in train.Calls.Index().Where(row => row.Item.Station == stationId))
            {
                // Trains that come and go coupled are one movement.
                string? partner = index + 1 < train.Calls.Count ? call.CoupledTo : train.Calls[index - 1].CoupledTo;
                bool arrivesCoupled = index == 0 || train.Calls[index - 1].CoupledTo is not null;
                listed.Add((train.Id, call.Departure));
                if (partner is not null && arrivesCoupled && listed.Contains((partner, call.Departure)))
                    continue;
                string[] entries = EndsTowards(train.Calls.Take(index).Reverse());
                string[] exits = EndsTowards(train.Calls.Skip(index + 1));
                yield return new StationCall(train.Id, new Interval(call.Arrival, call.Departure), entries, exits)
                {
                    Platform = PlatformEdge(call.Platform),
                    Passes = !call.Stops,
                };
            }
        }
    }

    /// <summary>The track ends that point to where a train goes, given its calls from the nearest on.</summary>
    private string[] EndsTowards(IEnumerable<Call> calls)
    {
        if (!calls.Any() || _lineEnds.Count == 0)
            return [];
        // A timing point in the station's own throat does not yet show which line the train takes.
        double throatMetres = _lineEnds.Max(end => end.Position.MetresTo(_station.Middle)) * 0.8;
        List<Position> ahead = [.. calls.Select(call => _positions[call.Station]).OfType<Position>()];
        if (ahead.Count == 0)
            return [.. _lineEnds.Select(end => end.Id)];
        Position target = ahead.FirstOrDefault(place => place.MetresTo(_station.Middle) >= throatMetres, ahead[^1]);
        double least = _lineEnds.Min(Deviation);
        return [.. _lineEnds.Where(end => Deviation(end) <= least + SameDirectionDegrees).Select(end => end.Id)];

        double Deviation(LayoutNode end) =>
            Geometry.AngleBetween(_station.Middle.BearingTo(end.Position), _station.Middle.BearingTo(target));
    }

    /// <summary>Timetables may name a part of a platform, as in 4a or 4 A-C.</summary>
    private string? PlatformEdge(string? platform)
    {
        if (platform is null)
            return null;
        string number = string.Concat(platform.TakeWhile(char.IsAsciiDigit));
        Edge? edge = Named(platform) ?? Named(number);
        if (edge is null)
            _unknownPlatforms.Add(platform);
        return edge?.Id;

        Edge? Named(string text) =>
            _layout
                .Edges.Where(edge => edge.IsPlatform && (edge.Name == text || edge.Name == $"track {text}"))
                .MaxBy(edge => edge.Length);
    }
}
