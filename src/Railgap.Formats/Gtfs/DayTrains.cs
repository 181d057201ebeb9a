using System.Globalization;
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
    private readonly DateOnly _date;
    private readonly IReadOnlyList<Station> _stations;
    private readonly HashSet<string> _ids;
    private int _stops,
        _looked;

    public DayTrains(
        string source,
        List<FeedTrip> trips,
        ServiceCalendar calendar,
        IReadOnlyList<Station> stations,
        DateOnly date,
        int days
    )
    {
        (_source, _date, _stations) = (source, date, stations);
        _ids = [.. trips.Select(trip => trip.Id)];
        List<(int Day, PublishedTrip Train)> trains = [];
        foreach (FeedTrip trip in trips)
        {
            if (trip is { Use: RouteUse.Imported, Fault: null })
            {
                int lastArrival =
                    trip.Stops[^1].Arrival!.Value
                    + (
                        trip.Frequencies.Count == 0
                            ? 0
                            : trip.Frequencies.Max(frequency => frequency.End) - trip.Stops[0].Departure!.Value
                    );
                for (int day = -(lastArrival / Duration.SecondsPerDay); day < days; day++)
                {
                    if (calendar.Runs(trip.Service, date.DayNumber + day))
                        trains.AddRange(Copies(trip, day).Select(train => (day, train)));
                }
            }
            else if (Enumerable.Range(date.DayNumber, days).Any(day => calendar.Runs(trip.Service, day)))
            {
                if (trip.Use == RouteUse.NotRail)
                    NotRail++;
                else if (trip.Use == RouteUse.MapOnly)
                    FilteredOut++;
                else
                    LeftOut.Add(trip);
            }
        }
        Trains = [.. trains.Select(copy => copy.Train).OrderBy(train => train.Stops[0].Departure + train.Offset)];
        FromEarlierDays = trains.Count(copy => copy.Day < 0);
        IdleDays = [.. Enumerable.Range(date.DayNumber, days).Except(trains.Select(copy => date.DayNumber + copy.Day))];
    }

    /// <summary>In order of departure.</summary>
    public List<PublishedTrip> Trains { get; }

    public int FromEarlierDays { get; }

    /// <summary>The days on which no train starts, as <see cref="DateOnly.DayNumber"/>s.</summary>
    public List<int> IdleDays { get; }

    /// <summary>The broken trips of these days.</summary>
    public List<FeedTrip> LeftOut { get; } = [];

    /// <summary>How many trips of these days are buses and the like.</summary>
    public int NotRail { get; }

    public int FilteredOut { get; }

    private IEnumerable<PublishedTrip> Copies(FeedTrip trip, int day)
    {
        int published = trip.Stops[0].Departure!.Value;
        foreach (
            int start in trip.Frequencies.Count == 0 ? [published] : trip.Frequencies.SelectMany(Starts).Distinct()
        )
        {
            if (++_looked > MostTrains)
                throw Limits.Exceeded(_source, MostTrains, "trains in an import");
            int offset = day * Duration.SecondsPerDay + start - published;
            if (day < 0 && trip.Stops[^1].Arrival + offset <= 0)
                continue;
            if ((_stops += trip.Stops.Count) > JourneyBuilder.MostRows)
                throw Limits.Exceeded(_source, JourneyBuilder.MostRows, "timetable rows in an import");

            var leaves = new Time(start * 1000L);
            DateOnly date = _date.AddDays(day);
            string suffix =
                    (day == 0 ? "" : "@" + CalendarTable.Format(date))
                    + (trip.Frequencies.Count == 0 ? "" : $"@{leaves}"),
                id = trip.Id + suffix;
            while (suffix.Length > 0 && !_ids.Add(id))
                id += "+";
            string name =
                trip.ShortName is null ? $"{leaves} to {trip.Headsign ?? _stations[trip.Stops[^1].Station].Label}"
                : trip.Frequencies.Count == 0 ? trip.ShortName
                : $"{trip.ShortName} {leaves}";
            yield return new PublishedTrip(
                id,
                day == 0 ? name : $"{name} ({date.ToString("d MMM", CultureInfo.InvariantCulture)})",
                trip.Stops,
                offset
            );
        }
    }

    private static IEnumerable<int> Starts((int Start, int End, int Every) frequency)
    {
        for (long start = frequency.Start; start < frequency.End; start += frequency.Every)
            yield return (int)start;
    }
}
