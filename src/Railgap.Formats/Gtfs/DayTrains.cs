using System.Globalization;
using Railgap.Formats.Export;
using Railgap.Formats.Scenarios;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The trains of some days: a copy of each trip for every day and frequency at which it runs.</summary>
internal sealed class DayTrains
{
    public const int MostDays = 366,
        MostTrains = 200_000;

    private readonly string _source;
    private readonly ServiceDays _days;
    private readonly IReadOnlyList<Station> _stations;
    private readonly HashSet<string> _ids;
    private int _stops,
        _looked;

    public DayTrains(
        string source,
        IReadOnlyList<FeedTrip> trips,
        ServiceCalendar calendar,
        IReadOnlyList<Station> stations,
        ServiceDays serviceDays
    )
    {
        (_source, _days, _stations) = (source, serviceDays, stations);
        var (date, days) = (serviceDays.FirstDate, serviceDays.Count);
        // When the clocks go forward, the next day's first trips leave before midnight.
        int laterDays = serviceDays.Departure(days, published: 0) < serviceDays.End ? 1 : 0;
        _ids = [.. trips.Select(trip => trip.Id)];
        List<TripCopy> copies = [];
        foreach (FeedTrip trip in trips)
        {
            // Only a train that would have been imported is missed from an earlier day.
            int earlierDays = trip.Use == RouteUse.Imported ? trip.LaterDays : 0;
            var running = Enumerable
                .Range(-earlierDays, earlierDays + days + laterDays)
                .Where(day => calendar.Runs(trip.Service, date.DayNumber + day));
            if (trip is { Use: RouteUse.Imported, Fault: null })
                copies.AddRange(running.SelectMany(day => CopiesOf(trip, day)));
            else if (running.Any(day => day < days))
                Skip(trip);
        }
        Copies = [.. copies.OrderBy(copy => copy.Train.Stops[0].Departure + copy.Train.Offset)];
        Trains = Copies.ConvertAll(copy => copy.Train);
        IdleDays = [.. Enumerable.Range(date.DayNumber, days).Except(copies.Select(copy => date.DayNumber + copy.Day))];
    }

    /// <summary>In order of departure.</summary>
    public List<TripCopy> Copies { get; }

    /// <summary>The copies' trains.</summary>
    public List<PublishedTrip> Trains { get; }

    public int FromEarlierDays => Copies.Count(copy => copy.Day < 0);

    /// <summary>The days on which no train starts, as <see cref="DateOnly.DayNumber"/>s.</summary>
    public List<int> IdleDays { get; }

    /// <summary>The broken trips that run on these days, those that start on an earlier one included.</summary>
    public List<FeedTrip> LeftOut { get; } = [];

    /// <summary>The imported trips whose times are hard to believe.</summary>
    public IEnumerable<FeedTrip> Doubtful =>
        Copies.Select(copy => copy.Trip).Where(trip => trip.Doubt is not null).Distinct();

    /// <summary>How many trips of these days are buses and the like.</summary>
    public int NotRail { get; private set; }

    public int FilteredOut { get; private set; }

    private void Skip(FeedTrip trip)
    {
        if (trip.Use == RouteUse.NotRail)
            NotRail++;
        else if (trip.Use == RouteUse.MapOnly)
            FilteredOut++;
        else
            LeftOut.Add(trip);
    }

    private IEnumerable<TripCopy> CopiesOf(FeedTrip trip, int day)
    {
        int published = trip.Stops[0].Departure!.Value;
        var departures = trip.Frequencies.SelectMany(frequency => frequency.Departures());
        foreach (int departure in departures.Distinct().DefaultIfEmpty(published))
        {
            if (++_looked > MostTrains)
                throw Limits.Exceeded(_source, MostTrains, "trains in an import");
            int start = _days.Departure(day, departure);
            int offset = start - published;
            bool endsBefore = start < 0 && trip.Stops[^1].Arrival + offset <= 0;
            if (endsBefore || (day == _days.Count && start >= _days.End))
                continue;
            _stops += trip.Stops.Count;
            if (_stops > LayoutInference.MostRows)
                throw Limits.Exceeded(_source, LayoutInference.MostRows, "timetable rows in an import");

            string leaves = new Time(departure * 1000L).ToExactString();
            var train = new PublishedTrip(NewId(trip, day, leaves), Name(trip, day, departure), trip.Stops, offset);
            yield return new TripCopy(trip, day, departure, train with { Route = trip.Route });
        }
    }

    private string NewId(FeedTrip trip, int day, string leaves)
    {
        string id = trip.Id;
        DateOnly date = _days.FirstDate.AddDays(day);
        string suffix = "@" + CalendarTable.Format(date);
        // In a feed that Railgap exported, each date is a service, and its trips have the date in their names already.
        bool isExported = trip.Service == GtfsWriter.Format(date) && id.Contains(suffix, StringComparison.Ordinal);
        if (day != 0 && !isExported)
            id += suffix;
        if (trip.Frequencies.Count > 0)
            id += "@" + leaves;
        while (id != trip.Id && !_ids.Add(id))
            id += "+";
        return id;
    }

    private string Name(FeedTrip trip, int day, int departure)
    {
        var (laterDays, timeOfDay) = Math.DivRem(departure, Duration.SecondsPerDay);
        string leaves = Time.At(0, 0, timeOfDay).ToExactString();
        string name = trip.ShortName ?? $"{leaves} to {trip.Headsign ?? _stations[trip.Stops[^1].Station].Label}";
        if (trip.ShortName is not null && trip.Frequencies.Count > 0)
            name += " " + leaves;
        // A name with a time in it goes by the date of that time: 00:10 on the 17th, and not 24:10 on the 16th.
        if (name != trip.ShortName)
            day += laterDays;
        string date = _days.FirstDate.AddDays(day).ToString("d MMM", CultureInfo.InvariantCulture);
        return day == 0 ? name : $"{name} ({date})";
    }
}

/// <summary>One run of a feed's trip.</summary>
/// <param name="Trip">What the feed says.</param>
/// <param name="Day">Its service day; the first date of the import is day 0.</param>
/// <param name="PublishedStart">Its first departure, in seconds of that day.</param>
/// <param name="Train">The train that it becomes.</param>
internal sealed record TripCopy(FeedTrip Trip, int Day, int PublishedStart, PublishedTrip Train);
