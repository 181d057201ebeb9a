using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules on how far each train may depart from its plan.</summary>
internal sealed class LimitRules
{
    public const string Impossible = "impossible";

    private readonly RevisedTimetable _revised;
    private readonly Network _network;
    private readonly ILookup<string, Closure> _fixedWorks;
    private readonly HashSet<string> _freeSections;
    private readonly StopLosses _losses;
    private readonly List<Conflict> _found = [];

    private LimitRules(RevisedTimetable revised, IReadOnlyList<Closure> closures)
    {
        (_revised, _network) = (revised, revised.Planned.Network);
        _fixedWorks = closures
            .Where(closure => closure.IsFixed)
            .SelectMany(closure => closure.Tracks, (closure, track) => (track.Section, Closure: closure))
            .ToLookup(works => works.Section, works => works.Closure);
        _freeSections = CrossoverRule.SectionsWithFreeChoice(_network, closures);
        _losses = new StopLosses(revised);
    }

    public static List<Conflict> Check(RevisedTimetable revised, IReadOnlyList<Closure> closures)
    {
        var rules = new LimitRules(revised, closures);
        for (int train = 0; train < revised.Calls.Count; train++)
        {
            foreach (var part in revised.Parts(train))
                rules.CheckPart(train, part);
        }
        return rules._found;
    }

    private void CheckPart(int index, (int First, int Last) part)
    {
        Train train = _revised.Planned.Trains[index];
        int lastCall = train.Calls.Count - 1;
        List<Visit> route = _revised.Route(index, part);
        foreach (var (position, visit) in route.Index())
        {
            bool endsOnArrival = visit.Index == lastCall && !train.HasLastDeparture;
            CheckDwell(train, visit, mayWait: position > 0 && !endsOnArrival);
            CheckPlatform(train, visit);
            if (visit.Index is not null)
                CheckShifts(train, visit);
            if (visit.Onward is not null)
                CheckRun(train, visit, route[position + 1]);
        }

        Duration extension = _revised.Shift(index, part.Last) - _revised.Shift(index, part.First);
        if (part == (0, lastCall) && extension > train.MaxExtension)
        {
            string fault = $"takes {extension} longer than planned; max_extension is {train.MaxExtension}";
            Add("extension", train, route[^1].Station, (route[0].Row.Departure, route[^1].Row.Departure), fault);
        }
    }

    private void CheckDwell(Train train, Visit visit, bool mayWait)
    {
        var (call, row, dwell) = (visit.Planned, visit.Row, visit.Dwell);
        string at = _network.Station(visit.Station).Label;
        Duration least = call.MinDwell ?? call.Dwell;
        if (row.Arrival < Time.Zero || dwell < Duration.Zero)
            Report(Impossible, $"arrives at {at} at {row.Arrival} and leaves at {row.Departure}");
        else if (!mayWait && dwell != call.Dwell)
            Report("dwell", $"stands {dwell} at {at}, but must stand {call.Dwell}");
        else if (mayWait && dwell < least)
            Report("dwell", $"stands {dwell} at {at}, but must stand at least {least}");
        else if (mayWait && dwell > call.MaxDwell)
            Report("dwell", $"stands {dwell} at {at}; max_dwell is {call.MaxDwell}");
        else if (visit.IsUnplannedStop && train.LosesTimeInStops && dwell < StopLosses.ShortestStand)
            Report("unplanned-stop", $"stands {dwell} at {at}, but must pass or stand {StopLosses.ShortestStand}");

        void Report(string rule, string fault) => Add(rule, train, visit.Station, (row.Arrival, row.Departure), fault);
    }

    private void CheckPlatform(Train train, Visit visit)
    {
        Station station = _network.Station(visit.Station);
        if (visit.Row.Platform is { } platform && station.Platforms.Count > 0 && !station.Platforms.Contains(platform))
        {
            string fault = $"takes platform {platform}, which {station.Label} does not have";
            Add(Impossible, train, station.Id, (visit.Row.Arrival, visit.Row.Departure), fault);
        }
    }

    private void CheckShifts(Train train, Visit visit)
    {
        var (call, row) = (visit.Planned, visit.Row);
        Check("leaves", call.Departure, row.Departure, "max", call.MaxEarly, train.MaxLateAt(call));
        Check("reaches", call.Arrival, row.Arrival, "arrival_max", call.ArrivalMaxEarly, call.ArrivalMaxLate);

        void Check(string verb, Time planned, Time actual, string column, Duration? maxEarly, Duration? maxLate)
        {
            var (way, shift, limit) =
                actual < planned ? ("early", planned - actual, maxEarly) : ("late", actual - planned, maxLate);
            if (limit is null || shift <= limit)
                return;
            string at = _network.Station(call.Station).Label;
            string fault = $"{verb} {at} at {actual}, {shift} {way}; {column}_{way} is {limit}";
            Add(way, train, call.Station, (planned, actual), fault);
        }
    }

    private void CheckRun(Train train, Visit from, Visit to)
    {
        OnwardRun plan = from.Onward!;
        var (section, track, departure, arrival) = (plan.Section, from.Row.Track, from.Row.Departure, to.Row.Arrival);
        if (arrival < departure || track < 1 || track > section.Tracks)
        {
            Report(Impossible, $"runs from {departure} to {arrival} on track {track} of {_network.Label(section)}");
            return;
        }

        var span = new Interval(departure, arrival);
        Duration slowed = SpeedRestriction(section, span);
        Duration lost = _losses.On(train, from, to);
        var (least, most) = (plan.Least + slowed + lost, plan.Most + slowed + lost);
        if (span.Length < least || span.Length > most)
        {
            string rule =
                lost > Duration.Zero ? "unplanned-stop"
                : slowed > Duration.Zero ? "speed-restriction"
                : "running-time";
            string needed = least == most ? $"{most}" : $"{least} to {most}";
            string why = lost > Duration.Zero ? $", with {lost} lost in an unplanned stop" : "";
            Report(rule, $"takes {span.Length} over {Where()}, but needs {needed}{why}");
        }
        if (track != plan.Track && !_freeSections.Contains(section.Id))
            Report("track", $"moves from track {plan.Track} to {track} of {Where()}, where there are no works");

        string Where() => $"{_network.Label(section)} ({new Interval(departure, arrival)})";

        void Report(string rule, string fault) => Add(rule, train, section.Id, (departure, arrival), fault);
    }

    /// <summary>The largest extra running time among the works that a run meets.</summary>
    private Duration SpeedRestriction(Section section, Interval run) =>
        _fixedWorks[section.Id]
            .Where(closure => closure.PlacedSpans.Any(run.Overlaps))
            .Select(closure => closure.ExtraRun)
            .DefaultIfEmpty()
            .Max();

    private void Add(string rule, Train train, string place, (Time A, Time B) times, string fault)
    {
        var span = new Interval(Time.Min(times.A, times.B), Time.Max(times.A, times.B));
        _found.Add(new Conflict(rule, place, [train.Id], span, $"{train.Label} {fault}."));
    }
}
