using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Reports.Builders;

namespace Railgap.Cli.Commands.Checking;

internal sealed class StationCheck : IScenarioCheck
{
    public Findings? Check(Request request)
    {
        Scenario scenario = request.Scenario;
        if (!scenario.Has(StationTables.Edges) && !scenario.Has(StationTables.Occupancy))
            return null;
        StationLayout layout = StationTables.ReadLayout(scenario, needsLengths: scenario.Has(MovementTable.Movements));
        List<Occupation> occupancy = StationTables.ReadOccupancy(scenario, layout);
        var trains = InsertionTables.ReadTrains(scenario, layout).Base.ToDictionary(train => train.Id);
        var plans = MovementTable.Read(scenario, layout).ToLookup(one => trains.ContainsKey(one.Plan.Train));
        if (plans[false].Any())
        {
            string names = Words.List(plans[false].Select(one => one.Plan.Train));
            scenario.Warn(
                $"The movements of {names} are not checked: only base trains and trains marked as inserted are."
            );
        }

        // Each plan is held against its own rules. Its overlaps with others show in the occupancy.
        List<Conflict> conflicts = [.. InsertionChecker.Check(occupancy)];
        var recorded = occupancy.Where(held => trains.ContainsKey(held.Train ?? "")).ToHashSet();
        foreach (var (plan, rule) in plans[true])
        {
            var options = new InsertionOptions { ReleaseRule = rule };
            IReadOnlyList<Conflict> own = InsertionChecker.Check(layout, [], [(trains[plan.Train], plan)], options);
            var unrecorded = plan.Occupations().Where(held => !recorded.Contains(held));
            conflicts.AddRange(own.Count > 0 ? own : unrecorded.Select(Unrecorded));
        }
        string subject = $"{Words.Count(occupancy.Count, "occupation")} of {Words.Count(layout.Edges.Count, "edge")}";
        if (plans[true].Any())
            subject += $" and the movements of {Words.Count(plans[true].Count(), "train")}";
        return new Findings(subject, conflicts) { Report = () => StationReport.Of(layout, occupancy, conflicts) };
    }

    private static Conflict Unrecorded(Occupation held) =>
        new(
            "unrecorded",
            held.Edge,
            [held.Train!],
            held.Span,
            $"{held.Train} holds edge {held.Edge} from {held.Span} in its movements, "
                + "but the occupancy has no such row."
        );
}
