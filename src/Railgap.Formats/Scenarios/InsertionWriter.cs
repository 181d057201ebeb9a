using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// Writes inserted trains into their scenario: as occupations, as movements, and marked so that they are not inserted
/// again.
/// </summary>
internal static class InsertionWriter
{
    public static Scenario Apply(Scenario scenario, InsertionProblem problem, InsertionResult result, ReleaseRule rule)
    {
        List<TrainPlan> plans =
        [
            .. result.BaseTrains.Concat(result.Trains).Select(train => train.Plan).OfType<TrainPlan>(),
        ];
        HashSet<string> placed = [.. plans.Select(plan => plan.Train)];
        HashSet<string> running = [.. problem.BaseTrains.Select(train => train.Id)];
        var earlier = MovementTable
            .Read(scenario, problem.Layout)
            .Where(one => running.Contains(one.Plan.Train) && !placed.Contains(one.Plan.Train));
        HashSet<string> listed = [.. problem.Trains.Select(train => train.Id)];
        List<ExtraTrain> copies =
        [
            .. result.Trains.Select(train => train.Train).Where(train => !listed.Contains(train.Id)),
        ];

        Table trains = scenario.Get(InsertionTables.ExtraTrains);
        if (copies.Count > 0)
        {
            trains = WithCopies(trains, result.Capacity!.Like, copies, setsArrival: true);
            if (scenario.Find(RouteTables.Routes) is { } routes)
                scenario = scenario.With(WithCopies(routes, result.Capacity.Like, copies, setsArrival: false));
        }
        int name = trains.IndexOf("train");
        running.UnionWith(placed);
        List<Occupation> added = [.. plans.SelectMany(plan => plan.Occupations())];
        return scenario.With(
            Occupancy(scenario.Find(StationTables.Occupancy), problem.Occupancy, added),
            trains.WithColumn("inserted", row => running.Contains(trains.Rows[row][name].Trim())),
            MovementTable.Write(earlier.Concat(plans.Select(plan => (plan, rule))))
        );
    }

    /// <summary>The given rows keep their other columns, and their times take the spelling of the new ones.</summary>
    private static Table Occupancy(Table? table, IReadOnlyList<Occupation> given, List<Occupation> added) =>
        table
            ?.WithColumn("start", row => given[row].Span.Start)
            .WithColumn("end", row => given[row].Span.End)
            .Append(StationTables.WriteOccupancy(added))
        ?? StationTables.WriteOccupancy(added);

    private static Table WithCopies(Table table, string pattern, List<ExtraTrain> copies, bool setsArrival)
    {
        int name = table.IndexOf("train");
        List<string[]> patternRows = [.. table.Rows.Where(row => row[name].Trim() == pattern)];
        List<string[]> rows = [.. table.Rows];
        foreach (ExtraTrain copy in copies)
        {
            foreach (string[] row in patternRows)
            {
                string[] cells = [.. row];
                cells[name] = copy.Id;
                if (setsArrival)
                    cells[table.IndexOf("arrival")] = Values.Format(copy.Arrival);
                rows.Add(cells);
            }
        }
        return table with { Rows = rows };
    }
}
