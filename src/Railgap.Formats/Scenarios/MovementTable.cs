using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// The <c>movements</c> table, in which a result keeps its plans edge by edge so that they can be checked again.
/// </summary>
internal static class MovementTable
{
    public static readonly Schema Movements = new(
        "movements",
        ["train", "route", "role", "edge", "enter", "leave", "release"],
        ["stop", "release_rule"]
    );

    public static Table Write(IEnumerable<(TrainPlan Plan, ReleaseRule Rule)> plans) =>
        Table.Of(
            Movements,
            plans.SelectMany(one => ToRows(one.Plan, one.Rule)),
            ("train", row => row.Train),
            ("route", row => row.Route),
            ("role", row => row.Role.ToString().ToLowerInvariant()),
            ("edge", row => row.Visit.Edge),
            ("enter", row => row.Visit.Enter),
            ("leave", row => row.Visit.Leave),
            ("release", row => row.Visit.Release),
            ("stop", row => row.IsStop ? true : null),
            ("release_rule", row => row.Rule.ToString().ToLowerInvariant())
        );

    public static List<(TrainPlan Plan, ReleaseRule Rule)> Read(Scenario scenario, StationLayout layout)
    {
        NameIndex<Edge> edges = StationTables.Names(layout.Edges);
        List<MovementRow> rows = scenario.ReadIfPresent(Movements, row => ReadRow(row, edges));
        return [.. rows.GroupBy(row => row.Train).Select(train => (ToPlan([.. train]), train.First().Rule))];
    }

    public static ReleaseRule ParseRule(string text) =>
        text.ToLowerInvariant() switch
        {
            "tail" => ReleaseRule.Tail,
            "fixed" => ReleaseRule.Fixed,
            _ => throw new ValueException("This is not a release rule.", "Write tail or fixed."),
        };

    private static IEnumerable<MovementRow> ToRows(TrainPlan plan, ReleaseRule rule)
    {
        foreach (Movement movement in plan.Movements)
        {
            foreach (var (index, visit) in movement.Edges.Index())
            {
                bool isStop = movement.Role == MovementRole.Train && index == plan.StopIndex;
                yield return new MovementRow(plan.Train, plan.Route, movement.Role, visit, isStop, rule);
            }
        }
    }

    private static MovementRow ReadRow(Row row, NameIndex<Edge> edges)
    {
        var (train, route, role) = (row.Text("train"), row.Text("route"), RouteTables.ReadRole(row));
        string edge = row.Lookup("edge", edges).Id;
        var visit = new EdgeVisit(edge, row.Time("enter"), row.Time("leave"), row.Time("release"));
        ReleaseRule rule = row.Optional("release_rule", (text, _) => ParseRule(text)) ?? ReleaseRule.Tail;
        return new MovementRow(train, route, role, visit, row.OptionalFlag("stop") ?? false, rule);
    }

    private static TrainPlan ToPlan(List<MovementRow> rows)
    {
        int stop = rows.FindAll(row => row.Role == MovementRole.Train).FindIndex(row => row.IsStop);
        var movements = rows.GroupBy(row => row.Role, row => row.Visit)
            .OrderBy(visits => visits.Key)
            .Select(visits => new Movement(visits.Key, [.. visits]));
        return new TrainPlan(rows[0].Train, rows[0].Route, stop < 0 ? null : stop, [.. movements]);
    }

    private sealed record MovementRow(
        string Train,
        string Route,
        MovementRole Role,
        EdgeVisit Visit,
        bool IsStop,
        ReleaseRule Rule
    );
}
