using Railgap.Inference;
using Railgap.Inference.Cleaning;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>One trip of a feed, on whichever days it runs.</summary>
internal sealed class FeedTrip(string id, string service, RouteUse use)
{
    private const int MostHours = 1000,
        MostStops = 2000;

    private List<(int Sequence, PublishedStop Stop)> _rows = [];
    private int _latestSeconds;

    public string Id => id;

    public string Service => service;

    public RouteUse Use => use;

    /// <summary>Its <c>route_id</c>.</summary>
    public required string Route { get; init; }

    /// <summary>The train's number, if it has one.</summary>
    public string? ShortName { get; init; }

    public string? Headsign { get; init; }

    public string? Shape { get; init; }

    /// <summary>Its <c>direction_id</c>.</summary>
    public int? Direction { get; init; }

    /// <summary>One unit works all the trips of a block on one day.</summary>
    public string? Block { get; init; }

    /// <summary>Why it cannot be imported; null if it can.</summary>
    public string? Fault { get; private set; }

    /// <summary>What is hard to believe about its times, if it is imported all the same.</summary>
    public string? Doubt { get; private set; }

    /// <summary>In running order, after <see cref="Finish"/>.</summary>
    public List<PublishedStop> Stops { get; } = [];

    /// <summary>From <c>frequencies.txt</c>.</summary>
    public List<TripFrequency> Frequencies { get; } = [];

    /// <summary>How a message names it.</summary>
    public string Label => ShortName is null || ShortName == Id ? $"'{Id}'" : $"'{Id}' ({ShortName})";

    /// <summary>
    /// On how many days after its own it may still be running. Of a broken trip, every time that could be read counts.
    /// </summary>
    public int LaterDays
    {
        get
        {
            int firstDeparture = Stops.FirstOrDefault().Departure ?? 0;
            int lastCopy = Frequencies.Count == 0 ? 0 : Frequencies.Max(frequency => frequency.End) - firstDeparture;
            return (Math.Min(_latestSeconds, MostHours * 3600) + lastCopy) / Duration.SecondsPerDay;
        }
    }

    public void Add(int sequence, PublishedStop stop) => _rows.Add((sequence, stop));

    /// <summary>Notes a time at which the trip is under way, also from a row that cannot be used.</summary>
    public void RunsAt(int? seconds) => _latestSeconds = Math.Max(_latestSeconds, seconds ?? 0);

    public void Reject(string fault) => Fault ??= fault;

    /// <summary>Puts the stops in order and judges them. Two in a row at one station become one.</summary>
    public void Finish(IReadOnlyList<Station> stations)
    {
        int latest = 0;
        (int Sequence, PublishedStop Stop)? previous = null;
        Stops.Capacity = _rows.Count;
        foreach (var row in _rows.OrderBy(row => row.Sequence))
        {
            if (row == previous)
                continue;
            if (row.Sequence == previous?.Sequence)
                Reject($"two of its stops have the stop_sequence {row.Sequence}");
            previous = row;
            int? arrival = Onward(row.Stop.Arrival, row.Stop);
            Append(row.Stop with { Arrival = arrival, Departure = Onward(row.Stop.Departure, row.Stop) });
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
            RunsAt(seconds);
            return latest = Math.Min(seconds, MostHours * 3600);
        }
    }

    /// <summary>Holds the running times against the distances, once the stations' positions are settled.</summary>
    public void JudgeTimes(IReadOnlyList<Station> stations)
    {
        OddTime? odd = OddTime.In(Stops, stations);
        if (odd is { IsImpossible: true })
            Reject(odd.Problem);
        else
            Doubt = odd?.Problem;
    }

    private void Append(PublishedStop stop)
    {
        if (Stops.Count == 0 || Stops[^1].Station != stop.Station)
        {
            Stops.Add(stop);
            return;
        }
        PublishedStop first = Stops[^1];
        Stops[^1] = first with
        {
            Arrival = first.Arrival ?? stop.Arrival,
            Departure = stop.Departure ?? first.Departure,
            Passes = first.Passes && stop.Passes,
            Onward = stop.Onward,
        };
    }
}

/// <summary>A copy of a trip leaves at the start, and then every so many seconds before the end.</summary>
internal readonly record struct TripFrequency(int Start, int End, int Every)
{
    public IEnumerable<int> Departures()
    {
        for (long departure = Start; departure < End; departure += Every)
            yield return (int)departure;
    }
}
