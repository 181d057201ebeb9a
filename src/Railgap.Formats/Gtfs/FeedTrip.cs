using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>One trip of a feed, on whichever days it runs.</summary>
internal sealed class FeedTrip(string id, string service, RouteUse use)
{
    private const int MostHours = 1000,
        MostStops = 2000;

    private List<(int Sequence, PublishedStop Stop)> _rows = [];

    public string Id => id;

    public string Service => service;

    public RouteUse Use => use;

    /// <summary>The train's number, if it has one.</summary>
    public string? ShortName { get; init; }

    public string? Headsign { get; init; }

    public string? Shape { get; init; }

    /// <summary>Why it cannot be imported; null if it can.</summary>
    public string? Fault { get; private set; }

    /// <summary>In running order, after <see cref="Finish"/>.</summary>
    public List<PublishedStop> Stops { get; } = [];

    /// <summary>From <c>frequencies.txt</c>: a copy leaves at each start and then every so many seconds before the end.</summary>
    public List<(int Start, int End, int Every)> Frequencies { get; } = [];

    public void Add(int sequence, PublishedStop stop) => _rows.Add((sequence, stop));

    public void Reject(string fault) => Fault ??= fault;

    /// <summary>Puts the stops in order and judges them. Two in a row at one station become one.</summary>
    public void Finish(IReadOnlyList<Station> stations)
    {
        int latest = 0;
        (int Sequence, PublishedStop Stop)? previous = null;
        foreach (var row in _rows.OrderBy(row => row.Sequence))
        {
            if (row == previous)
                continue;
            if (row.Sequence == previous?.Sequence)
                Reject($"two of its stops have the stop_sequence {row.Sequence}");
            previous = row;
            PublishedStop stop = row.Stop with
            {
                Arrival = Onward(row.Stop.Arrival, row.Stop),
                Departure = Onward(row.Stop.Departure, row.Stop),
            };
            if (Stops.Count == 0 || Stops[^1].Station != stop.Station)
                Stops.Add(stop);
            else
                Stops[^1] = Stops[^1] with
                {
                    Arrival = Stops[^1].Arrival ?? stop.Arrival,
                    Departure = stop.Departure ?? Stops[^1].Departure,
                    Passes = Stops[^1].Passes && stop.Passes,
                };
        }
        _rows = [];
        if (Stops.Count < 2)
            Reject("it calls at fewer than two stations");
        else if (Stops.Count > MostStops)
            Reject($"it has more than {Words.Count(MostStops, "stop")}");
        else if (Stops[0].Arrival is null)
            Reject($"it has no time at its first stop, {stations[Stops[0].Station].Label}");
        else if (Stops[^1].Arrival is null)
            Reject($"it has no time at its last stop, {stations[Stops[^1].Station].Label}");

        int? Onward(int? time, PublishedStop stop)
        {
            if (time is not { } seconds)
                return null;
            // Some publishers write 00:10 after 23:50, where GTFS wants 24:10.
            seconds = (int)(Time.At(0, 0, seconds).Following(Time.At(0, 0, latest)).Milliseconds / 1000);
            if (seconds < latest)
                Reject($"its times run backwards at {stations[stop.Station].Label}");
            if (seconds > MostHours * 3600)
                Reject($"it runs for more than {Words.Count(MostHours, "hour")}");
            return latest = Fault is null ? seconds : 0;
        }
    }
}
