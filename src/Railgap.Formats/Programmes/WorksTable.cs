using Railgap.Formats.Dates;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Formats.Programmes;

/// <summary>A <c>closures</c> table with the further columns of a programme.</summary>
internal sealed class WorksTable(Scenario scenario)
{
    private const int HighestCrewLimit = 1000;

    private static Schema Schema =>
        ClosureTable.Schema with
        {
            Optional = [.. ClosureTable.Schema.Optional, "crew", "crew_limit", "barred"],
        };

    public IReadOnlyList<string> Warnings => scenario.Warnings;

    /// <summary>A CSV file of any name, or the table <c>closures</c> or <c>works</c> among several.</summary>
    public static WorksTable Open(string path)
    {
        List<TableSource> tables = ScenarioFiles.Open(path);
        TableSource source = tables.Find(table => table.Name == "works")
            ?? tables.Find(table => table.Name == ClosureTable.Schema.Name)
            ?? (tables.Count == 1 ? tables[0] : null)
            ?? throw new InputException(path, "This has no table of works.", "Name its sheet or file 'works'.");
        List<string> warnings = [];
        var scenario = new Scenario(path, [source.Read(Schema, warnings.Add)]);
        warnings.ForEach(scenario.Warn);
        return new WorksTable(scenario);
    }

    /// <summary>The earliest date that a work may start on; null if none has a date.</summary>
    public DateOnly? FirstDate() =>
        scenario
            .ReadIfPresent(Schema, row =>
                row.Resolve("earliest_start", () => DatedTimes.DateIn(row.OptionalText("earliest_start") ?? ""))
            )
            .Min();

    /// <summary>The time that each row can reach. This needs no network, so it can say which days to read.</summary>
    public List<Interval> Reaches(ScenarioCalendar? calendar) =>
        Dated(calendar)
            .ReadIfPresent(Schema, row =>
            {
                Time earliest = row.Time("earliest_start");
                Time latest = Time.Max(earliest, row.OptionalTime("latest_start") ?? earliest);
                var once = new Closure(
                    "",
                    [],
                    Duration.Max(row.Duration("duration"), Duration.Instant),
                    earliest,
                    latest
                );
                Closure closure = row.Resolve("days", () => ClosureRepeats.Parse(once, row.List("days"), calendar));
                return new Interval(earliest, closure.LatestEnd);
            });

    /// <summary>Throws with every faulty row.</summary>
    public List<Work> Read(Network network, ScenarioCalendar? calendar, WorkDefaults defaults)
    {
        Scenario dated = Dated(calendar);
        var closures = ClosureTable.Read(dated, network).ToDictionary(closure => closure.Id);
        Dictionary<string, int> crewLimits = [];
        var rows = dated.ReadIfPresent(Schema, row =>
        {
            Closure closure = closures[row.Text("closure")];
            if (FollowsItself(closure, closures))
                row.Fault("after", "This leads back to the work itself.", "Take one 'after' out of the circle.");
            var reach = new Interval(closure.EarliestStart, closure.LatestEnd);
            var barred = row.Resolve("barred", () => BarredTimes.Parse(row.List("barred"), calendar, reach));
            return (Closure: closure, Crew: ReadCrew(row, crewLimits), Barred: barred);
        });

        return [.. rows.GroupBy(row => row.Closure.Id).Select(same => ToWork([.. same]))];

        // The rows of a work with different tracks on different sections share its name.
        Work ToWork(List<(Closure Closure, string? Crew, List<BarredTime> Barred)> parts)
        {
            Closure closure = parts[0].Closure;
            string? crew = parts.Select(part => part.Crew).FirstOrDefault(name => name is not null);
            int limit = crew is null ? 0 : crewLimits.GetValueOrDefault(crew, defaults.CrewLimit);
            return new Work(closure, calendar ?? ScenarioCalendar.Undated)
            {
                Crew = crew is null ? null : new Crew(crew, limit, defaults.CrewRest),
                Barred = [.. parts.SelectMany(part => part.Barred), .. defaults.Barred(closure)],
            };
        }
    }

    private Scenario Dated(ScenarioCalendar? calendar) =>
        calendar is null ? scenario : scenario.With(CalendarTable.Write(calendar));

    private static string? ReadCrew(Row row, Dictionary<string, int> limits)
    {
        string? crew = row.OptionalText("crew");
        if (row.OptionalInteger("crew_limit", 1, HighestCrewLimit) is not { } limit)
            return crew;
        if (crew is null)
            row.Fault("crew_limit", "The work has no crew.", "Name its crew, or clear this cell.");
        else if (!limits.TryAdd(crew, limit) && limits[crew] != limit)
            row.Fault("crew_limit", $"An earlier row gives this crew {limits[crew]}.", "Give each crew one limit.");
        return crew;
    }

    private static bool FollowsItself(Closure closure, Dictionary<string, Closure> closures)
    {
        HashSet<string> earlier = [];
        var open = new Stack<string>(closure.After);
        while (open.TryPop(out string? id))
        {
            foreach (string before in earlier.Add(id) ? closures[id].After : [])
                open.Push(before);
        }
        return earlier.Contains(closure.Id);
    }
}

/// <summary>What holds for every work, beside its own row.</summary>
/// <param name="CrewLimit">For a crew that no row gives a limit.</param>
/// <param name="CrewRest">How long a work keeps its crew after its end.</param>
/// <param name="Barred">Further times that are barred to a work.</param>
internal sealed record WorkDefaults(int CrewLimit, Duration CrewRest, Func<Closure, IEnumerable<BarredTime>> Barred);
