using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Export;

/// <summary>A result as trips with dates, which both of the export's formats are written from.</summary>
internal sealed class ExportedPlan
{
    private const string Utc = "Etc/UTC";

    private readonly RevisedTimetable _revised;
    private readonly RunningTrains _running;
    private readonly Dictionary<string, string> _blocks;
    private readonly bool _hasClockTimes;

    /// <param name="scenario">A result, or any scenario with a timetable.</param>
    /// <param name="calendar">Its own, with what options have added to it.</param>
    public ExportedPlan(Scenario scenario, ScenarioCalendar calendar)
    {
        Calendar = calendar with { TimeZone = calendar.TimeZone ?? Utc };
        HasTimeZone = calendar.TimeZone is not null;
        // A timetable made with no time zone knows of no clock change, so its times are those on the clock.
        _hasClockTimes = CalendarTable.Read(scenario)?.TimeZone is null;
        Network = NetworkTables.Read(scenario);
        var reader = new TimetableReader(scenario, Network);
        _revised = reader.Revised ?? RevisedTimetable.Unchanged(reader.Planned);
        _running = new RunningTrains(_revised);
        Running = reader.Running;
        _blocks = Blocks(Running);
        Routes = FeedIdentities.ReadRoutes(scenario);

        Dictionary<string, SourceTrip> sources = FeedIdentities.ReadTrips(scenario);
        var moving = reader.Planned.Trains.Index().Where(train => train.Item.Calls.Count > 1);
        Trains = [.. moving.Select(train => ToTrain(train.Index, SourceOf(train.Item)))];
        var isOnRailway = ListedBus.In(scenario, TrainEffect.OfChanged(_revised)).ToLookup(IsOnRailway);
        Buses = ToTrips(isOnRailway[true]);
        BusesLeftOut = [.. isOnRailway[false]];

        bool IsOnRailway(ListedBus bus) => bus.Stops.Append(bus.From).Append(bus.To).All(Network.HasStation);

        SourceTrip SourceOf(Train train) =>
            sources.GetValueOrDefault(train.Id) ?? FeedIdentities.FromName(train.Id, calendar.FirstDate);
    }

    public ScenarioCalendar Calendar { get; }

    /// <summary>False if UTC stands in for a zone that nobody gave.</summary>
    public bool HasTimeZone { get; }

    public Network Network { get; }

    /// <summary>The trains as they run.</summary>
    public Timetable Running { get; }

    /// <summary>The original feed's routes, by identifier; none for a timetable that came from no feed.</summary>
    public IReadOnlyDictionary<string, SourceRoute> Routes { get; }

    /// <summary>Every planned train that goes somewhere, the cancelled ones included.</summary>
    public IReadOnlyList<ExportedTrain> Trains { get; }

    public IReadOnlyList<ExportedTrip> Buses { get; }

    /// <summary>Those that call at a place which is no station, and so has no name or position.</summary>
    public IReadOnlyList<ListedBus> BusesLeftOut { get; }

    /// <summary>Everything that runs.</summary>
    public IEnumerable<ExportedTrip> Trips => Trains.SelectMany(train => train.Parts).Concat(Buses);

    public int DivertedCount => _revised.Diversions.DistinctBy(run => run.Train).Count();

    /// <summary>
    /// A time of the tables as a moment of <see cref="Calendar"/>, to the second. A train that is under way when the
    /// clocks change keeps its running times, so the clocks at its planned <paramref name="start"/> decide.
    /// </summary>
    public Time Moment(Time time, Time start) =>
        (_hasClockTimes ? Calendar.FromClock(start) + (time - start) : time).ToWholeSeconds();

    /// <summary>
    /// The day that a trip's times count from. It is that of its train in the original feed, if it has one. But a
    /// train of an earlier day is cut off at 0:00, and what is left of it belongs to the first day.
    /// </summary>
    public int ServiceDay(ExportedTrip trip)
    {
        int published = trip.Source.ServiceDate.DayNumber - Calendar.FirstDate.DayNumber;
        bool isFromFeed = trip.Source.RouteId is not null || published != 0;
        int day = isFromFeed ? Math.Max(0, published) : Math.Min(Calendar.DayOf(trip.Start), (Calendar.Days ?? 1) - 1);
        // A train that now leaves before its day begins has no times on that day.
        while (trip.Start < Calendar.StartOfServiceDay(day))
            day--;
        return day;
    }

    /// <summary>An import makes up a name for a train with no number, and that is not for passengers.</summary>
    private static string? NameOf(Train train, SourceTrip source) =>
        source.RouteId is null ? train.Name : source.ShortName;

    /// <summary>For each train that shares its unit with another, the first train that the unit works.</summary>
    private static Dictionary<string, string> Blocks(Timetable timetable)
    {
        var followers = timetable.Trains.Select(train => train.NextTrain).OfType<string>().ToHashSet();
        Dictionary<string, string> blocks = [];
        foreach (Train first in timetable.Trains.Where(t => t.NextTrain is not null && !followers.Contains(t.Id)))
        {
            string? train = first.Id;
            while (train is not null && blocks.TryAdd(train, first.Id))
                train = timetable.Train(train).NextTrain;
        }
        return blocks;
    }

    private ExportedTrain ToTrain(int index, SourceTrip source)
    {
        var parts = _revised.Parts(index).Where(part => part.First < part.Last);
        return new ExportedTrain(_revised.Planned.Trains[index], source, [.. parts.Select(ToTrip)]);

        ExportedTrip ToTrip((int First, int Last) part)
        {
            Train train = _revised.Planned.Trains[index];
            int lastCall = train.Calls.Count - 1;
            string id = _running.IdOf(index, part);
            return new ExportedTrip(id, source, [.. _revised.Route(index, part).Select(ToStop)])
            {
                Name = NameOf(train, source),
                Block = _blocks.GetValueOrDefault(id),
                ReachesDestination = part.Last == lastCall,
            };

            ExportedStop ToStop(Visit visit)
            {
                // Passengers change to or from the bus where a train is turned, even if it was to pass there.
                bool isTurned =
                    (visit.Index == part.First && part.First > 0) || (visit.Index == part.Last && part.Last < lastCall);
                Time arrival = Moment(visit.Row.Arrival, train.Calls[0].Departure);
                Time departure = Moment(visit.Row.Departure, train.Calls[0].Departure);
                return new ExportedStop(
                    visit.Station,
                    arrival,
                    departure,
                    visit.Planned.Stops || isTurned,
                    visit.Index
                );
            }
        }
    }

    private List<ExportedTrip> ToTrips(IEnumerable<ListedBus> buses)
    {
        var trains = Trains.ToDictionary(train => train.Planned.Id);
        HashSet<string> taken = [.. trains.Keys, .. Running.Trains.Select(train => train.Id)];
        return [.. buses.Select(ToTrip)];

        ExportedTrip ToTrip(ListedBus bus)
        {
            ExportedTrain? train = trains.GetValueOrDefault(bus.Train);
            SourceTrip source = train?.Source ?? FeedIdentities.FromName(bus.Train, Calendar.FirstDate);
            ExportedStop[] stops =
            [
                BusStop(bus, bus.From, bus.Departure),
                .. BusStopsBetween(bus, train?.Planned.Calls ?? []),
                BusStop(bus, bus.To, bus.Arrival),
            ];
            return new ExportedTrip(Words.Unused($"{bus.Train}/bus", taken.Add), source, stops)
            {
                IsBus = true,
                Name = train is null ? null : NameOf(train.Planned, source),
                ReachesDestination = false,
            };
        }
    }

    /// <summary>A bus calls at its train's planned times, stretched evenly to fit between its own two.</summary>
    private IEnumerable<ExportedStop> BusStopsBetween(ListedBus bus, IReadOnlyList<Call> calls)
    {
        List<Call?> planned = [];
        IEnumerable<Call> rest = calls;
        foreach (string station in (string[])[bus.From, .. bus.Stops, bus.To])
        {
            rest = [.. rest.SkipWhile(call => call.Station != station)];
            planned.Add(rest.FirstOrDefault());
        }
        // The planner's own bus may go another way, and then has times only at its ends.
        if (planned is not [{ } first, .., { } last] || last.Arrival <= first.Departure)
            return bus.Stops.Select(station => BusStop(bus, station, time: null));

        decimal stretch = (bus.Arrival - bus.Departure).Seconds / (last.Arrival - first.Departure).Seconds;
        return planned[1..^1]
            .Select(call =>
            {
                var sinceStart = new Duration((long)((call!.Departure - first.Departure).Milliseconds * stretch));
                return BusStop(bus, call.Station, Time.Min(bus.Departure + sinceStart, bus.Arrival));
            });
    }

    private ExportedStop BusStop(ListedBus bus, string station, Time? time)
    {
        Time? moment = time is { } known ? Moment(known, bus.Departure) : null;
        return new ExportedStop(station, moment, moment, IsServed: true, Call: null);
    }
}
