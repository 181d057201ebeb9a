using System.CommandLine;
using Railgap.Cli.Commands.Rescheduling;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Programmes;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Programmes.Traffic;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Input;

/// <summary>The options that say what a programme is to plan, and the reading of it.</summary>
internal sealed class ProgrammeInput
{
    /// <summary>The trains of so many days after a work are read too, since its delays may reach them.</summary>
    private const int DaysOfDelay = 2;

    /// <summary>The works give the days, and the other options depend on one closure or one day's trains.</summary>
    private static readonly string[] NotOffered = ["--days", "--until", "--crossovers", "--lock"];

    private readonly ScenarioInput _source = new();
    private readonly MeasureFlags _measures = new();
    private readonly RailwayFlags _railway = new();
    private readonly BusFlags _buses = new();
    private readonly Option<string> _works = new("--works")
    {
        Description = "The works: a 'closures' table with dates, as CSV or .xlsx. Default: the scenario's closures.",
        HelpName = "file",
    };
    private readonly Option<bool> _cyclic = new("--cyclic")
    {
        Description = "For a scenario: its days repeat for as long as the works need.",
    };
    private readonly Option<string[]> _barred = new("--barred")
    {
        Description =
            "When no work may be under way: dates, weekdays or hours, as in 2025-12-24..2025-12-26,6:00..9:00.",
        HelpName = "times",
    };
    private readonly Option<string> _crewLimit = new("--crew-limit")
    {
        Description = "How many works a crew can have under way at once, where no row says. Default: 1.",
        HelpName = "number",
    };
    private readonly Option<string> _crewRest = new("--crew-rest")
    {
        Description = "The time that a crew needs between two works, to travel and rest. Default: 0.",
        HelpName = "duration",
    };
    private readonly Option<string> _maxDetour = new("--max-detour")
    {
        Description = "A way round a blocked line is kept open if it is at most this much longer. Default: 50km.",
        HelpName = "length",
    };

    public IEnumerable<Option> Options => [_works, .. PlanningOptions, .. _source.Options.Where(IsOffered)];

    /// <summary>Those that name no file and choose no trains of a feed.</summary>
    public IEnumerable<Option> PlanningOptions
    {
        get
        {
            Option[] shared = [.. _measures.Options, .. _railway.Options, .. _buses.Options];
            return [_cyclic, _barred, _crewLimit, _crewRest, _maxDetour, .. shared.Where(IsOffered)];
        }
    }

    public string? WorksPath(ParseResult arguments) => arguments.GetValue(_works);

    /// <summary>Reads everything, so that a bad row is reported before any solving starts.</summary>
    public ProgrammeRequest Read(string path, ParseResult arguments, Terminal terminal)
    {
        var (source, tables) = Open(path, arguments, terminal);
        return Read(source, tables, arguments);
    }

    /// <summary>The same for a scenario in memory, whose closures are the works.</summary>
    public ProgrammeRequest Read(Scenario scenario, ParseResult arguments)
    {
        scenario.Get(ClosureTable.Schema);
        var works = new WorksTable(scenario);
        return Read(new ScenarioDays(scenario, arguments.GetValue(_cyclic), works.FirstDate()), [works], arguments);
    }

    private static bool IsOffered(Option option) => !NotOffered.Contains(option.Name);

    private ProgrammeRequest Read(ITrainSource source, List<WorksTable> tables, ParseResult arguments)
    {
        int crewLimit = arguments.GetInteger(_crewLimit, 1) ?? 1;
        Duration crewRest = arguments.GetDuration(_crewRest) ?? Duration.Zero;
        ScenarioCalendar? calendar = source.Calendar;
        using var display = TimeDisplay.Use(calendar);

        List<Interval> reaches = [.. tables.SelectMany(table => table.Reaches(calendar))];
        if (reaches.Count == 0)
            throw new InputException(_works.Name, "There are no works.", "Name a table with a row for each.");
        var (timetable, diversions) = ReadTrains(source, reaches, arguments);
        var defaults = new WorkDefaults(crewLimit, crewRest, Barred);
        var all = tables.SelectMany(table => table.Read(timetable.Network, calendar, defaults));
        List<Work> works = [.. all.DistinctBy(work => work.Id)];

        RescheduleProblem measures = MeasuresFor(works, timetable, diversions, arguments);
        var problem = new ProgrammeProblem(timetable, works)
        {
            Diversions = measures.Diversions,
            KeepTracks = measures.KeepTracks,
            MaxDelay = measures.MaxDelay,
            AllowCancelling = measures.AllowCancelling,
        };
        if (arguments.Parse(_maxDetour, text => (decimal?)Values.ParseMetres(text, null)) is { } metres)
            problem = problem with { MaxDetourMetres = metres };
        return new ProgrammeRequest(problem, source, [.. source.Warnings.Union(tables.SelectMany(t => t.Warnings))]);

        IEnumerable<BarredTime> Barred(Closure closure)
        {
            var reach = new Interval(closure.EarliestStart, closure.LatestEnd);
            var items = (arguments.GetValue(_barred) ?? []).SelectMany(list => list.Split(',', '|'));
            var asked = items.SelectMany(item =>
                _barred.Resolve(item, one => BarredTimes.Parse([one], calendar, reach))
            );
            return asked.Concat(source.UnknownTimes(closure));
        }
    }

    /// <summary>A scenario's own closures are works too, unless the file has one of the same name.</summary>
    private (ITrainSource Source, List<WorksTable> Works) Open(string path, ParseResult arguments, Terminal terminal)
    {
        WorksTable? listed = WorksPath(arguments) is { } file ? WorksTable.Open(file) : null;
        GtfsOptions options = _source.Read(arguments);
        if (FeedFinder.Find(path, options) is not { } files)
        {
            var scenario = Scenario.Open(path);
            _source.RefuseOptions(arguments, path);
            List<WorksTable> tables = listed is null ? [new(scenario)] : [listed, new(scenario)];
            return (new ScenarioDays(scenario, arguments.GetValue(_cyclic), tables[0].FirstDate()), tables);
        }

        if (arguments.GetValue(_cyclic))
            throw new InputException(_cyclic.Name, "A feed has the trains of each date.", "Leave this option out.");
        if (listed is null || (options.Date ?? listed.FirstDate()) is not { } firstDate)
        {
            const string Remedy = "Name a table whose earliest_start has dates, as in 2025-10-10 22:00.";
            throw new InputException(_works.Name, "A programme on a feed needs works with dates.", Remedy);
        }
        return (new FeedWeeks(GtfsFeed.Read(files, options, terminal.Stop), firstDate, terminal), [listed]);
    }

    private (DatedTimetable Timetable, IReadOnlyList<Diversion> Diversions) ReadTrains(
        ITrainSource source,
        List<Interval> reaches,
        ParseResult arguments
    )
    {
        ScenarioCalendar calendar = source.Calendar ?? ScenarioCalendar.Undated;
        HashSet<int> days = [];
        foreach (Interval reach in reaches)
        {
            int dayBefore = calendar.DayOf(reach.Start) - 1;
            days.UnionWith(Enumerable.Range(dayBefore, calendar.DayOf(reach.End) + DaysOfDelay - dayBefore + 1));
        }

        var builder = new DatedTimetableBuilder();
        IReadOnlyList<Diversion> diversions = [];
        foreach (TimetablePeriod period in source.Periods(days))
        {
            RescheduleProblem trains = _measures.Apply(arguments, period.Trains, closures: []);
            trains = _buses.Apply(arguments, _railway.Apply(arguments, trains));
            builder.Add(trains.Timetable, trains.Connections, calendar.StartOfDay(period.FirstDay), period.IdOf);
            diversions = trains.Diversions;
        }
        return (builder.Build(calendar), diversions);
    }

    /// <summary>
    /// The ways round the works depend on the routes and not the dates, so one train of each route serves.
    /// </summary>
    private RescheduleProblem MeasuresFor(
        List<Work> works,
        DatedTimetable timetable,
        IReadOnlyList<Diversion> listed,
        ParseResult arguments
    )
    {
        var shapes = timetable.Trains.Select(train => train.Shape);
        var routes = shapes.DistinctBy(train => string.Join('\n', train.Calls.Select(call => call.Station)));
        var sample = new RescheduleProblem(TimetableParts.Of(timetable.Network, routes), []) { Diversions = listed };
        var always = new Interval(Time.Zero, Time.Zero + Limits.Span);
        return _measures.Apply(arguments, sample, works.Select(work => work.Closure.Once(work.Id, always)));
    }
}

/// <summary>A programme as it was read.</summary>
internal sealed record ProgrammeRequest(ProgrammeProblem Problem, ITrainSource Source, IReadOnlyList<string> Warnings);
