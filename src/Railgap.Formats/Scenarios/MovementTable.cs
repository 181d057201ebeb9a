using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>movements</c> table, in which a result keeps its plans edge by edge so that they can be checked again.</summary>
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
            from one in plans
            from movement in one.Plan.Movements
            from visit in movement.Edges.Index()
            select (
                one.Plan,
                one.Rule,
                movement.Role,
                Visit: visit.Item,
                IsStop: movement.Role == MovementRole.Train && visit.Index == one.Plan.StopIndex
            ),
            ("train", r => r.Plan.Train),
            ("route", r => r.Plan.Route),
            ("role", r => r.Role.ToString().ToLowerInvariant()),
            ("edge", r => r.Visit.Edge),
            ("enter", r => r.Visit.Enter),
            ("leave", r => r.Visit.Leave),
            ("release", r => r.Visit.Release),
            ("stop", r => r.IsStop ? true : null),
            ("release_rule", r => r.Rule.ToString().ToLowerInvariant())
        );

    public static List<(TrainPlan Plan, ReleaseRule Rule)> Read(Scenario scenario, StationLayout layout)
    {
        NameIndex<Edge> edges = StationTables.Names(layout.Edges);
        var rows = scenario.ReadIfPresent(Movements, row =>
            (
                Train: row.Text("train"),
                Route: row.Text("route"),
                Role: RouteTables.ReadRole(row),
                Visit: new EdgeVisit(
                    row.Lookup("edge", edges).Id,
                    row.Time("enter"),
                    row.Time("leave"),
                    row.Time("release")
                ),
                IsStop: row.OptionalFlag("stop") ?? false,
                Rule: row.Optional("release_rule", (text, _) => ParseRule(text)) ?? ReleaseRule.Tail
            )
        );
        return
        [
            .. rows.GroupBy(row => row.Train)
                .Select(train =>
                {
                    int stop = train.Where(row => row.Role == MovementRole.Train).ToList().FindIndex(row => row.IsStop);
                    List<Movement> movements =
                    [
                        .. train
                            .GroupBy(row => row.Role, row => row.Visit)
                            .OrderBy(role => role.Key)
                            .Select(role => new Movement(role.Key, [.. role])),
                    ];
                    return (
                        new TrainPlan(train.Key, train.First().Route, stop < 0 ? null : stop, movements),
                        train.First().Rule
                    );
                }),
        ];
    }

    public static ReleaseRule ParseRule(string text) =>
        text.ToLowerInvariant() switch
        {
            "tail" => ReleaseRule.Tail,
            "fixed" => ReleaseRule.Fixed,
            _ => throw new ValueException("This is not a release rule.", "Write tail or fixed."),
        };
}
