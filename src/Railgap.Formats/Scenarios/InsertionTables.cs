using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// The <c>extra_trains</c> and <c>base_trains</c> tables, joined with the tables that add to their rows.
/// </summary>
internal static class InsertionTables
{
    private static readonly string[] Needed = ["train", "arrival", "min_dwell", "length", "speed"];
    private static readonly string[] Further =
    [
        "loco_change",
        "loco_length",
        "reverse",
        "entry",
        "exit",
        "depot",
        "max_late",
    ];

    public static readonly Schema ExtraTrains = new("extra_trains", Needed, [.. Further, "inserted"])
    {
        Key = ["train"],
    };
    public static readonly Schema BaseTrains = new("base_trains", Needed, Further) { Key = ["train"] };

    /// <summary>
    /// The trains still to insert, and those of the timetable, among which are the ones inserted by an earlier run.
    /// </summary>
    public static (List<ExtraTrain> Extra, List<ExtraTrain> Base) ReadTrains(Scenario scenario, StationLayout layout)
    {
        List<TrainRow> rows = scenario.ReadIfPresent(BaseTrains, ReadBaseTrain);
        HashSet<string> baseIds = [.. rows.Select(row => row.Train.Id)];
        rows.AddRange(scenario.ReadIfPresent(ExtraTrains, ReadExtraTrain));

        NameIndex<string[]> nodes = NodeChoices(layout);
        var names = new NameIndex<ExtraTrain>("train", rows.Select(row => row.Train), train => train.Id);
        ILookup<string, StationRoute> routes = RouteTables.ReadRoutes(scenario, layout, names);
        var windows = RouteTables.ReadExits(scenario, names, routes);
        var (delays, usualDelay) = DelayTables.ReadDelays(scenario, names);
        List<InputError> errors = [];
        var trains = rows.ToLookup(row => row.IsBase, Complete);
        return errors.Count > 0 ? throw new InputException(errors) : ([.. trains[false]], [.. trains[true]]);

        TrainRow ReadBaseTrain(Row row) => new(ReadTrain(scenario, row), row, IsBase: true);

        TrainRow ReadExtraTrain(Row row)
        {
            if (baseIds.Contains(row.Text("train")))
                row.Fault("train", "The table 'base_trains' has a train of this name too.", "Rename one of the two.");
            return new TrainRow(ReadTrain(scenario, row), row, IsBase: row.OptionalFlag("inserted") ?? false);
        }

        ExtraTrain Complete(TrainRow row)
        {
            string id = row.Train.Id;
            DelayDistribution? fallback = row.IsBase && !row.Train.IsShunting ? usualDelay : null;
            ExtraTrain train = row.Train with
            {
                Routes = [.. routes[id].Select(route => route with { ExitWindows = [.. windows[(id, route.Id)]] })],
                ExitWindows = [.. windows[(id, null)]],
                Delay = delays.GetValueOrDefault(id) ?? fallback,
            };
            return train.Routes.Count > 0 ? train : WithNodes(train, row.Row, nodes, errors);
        }
    }

    /// <summary>A cell may give a node, or a name that stands for all the nodes which have it.</summary>
    private static NameIndex<string[]> NodeChoices(StationLayout layout)
    {
        var choices = layout.Nodes.ToDictionary(node => node, node => new[] { node });
        foreach (var named in layout.Nodes.Where(layout.NodeNames.ContainsKey).GroupBy(node => layout.NodeNames[node]))
            choices.TryAdd(named.Key, [.. named]);
        var names = choices.ToDictionary(choice => choice.Value, choice => choice.Key);
        return new NameIndex<string[]>("node", choices.Values, nodes => names[nodes]);
    }

    private static ExtraTrain ReadTrain(Scenario scenario, Row row)
    {
        var train = new ExtraTrain(
            row.Text("train"),
            row.Time("arrival"),
            row.Required("length", Values.ParseMetres),
            row.Required("speed", Values.ParseSpeed)
        )
        {
            MinDwell = row.OptionalDuration("min_dwell") ?? Duration.Zero,
            ChangesLocomotive = row.OptionalFlag("loco_change") ?? false,
            IsReversible = row.OptionalFlag("reverse") ?? false,
            LocomotiveLength = row.OptionalMetres("loco_length") ?? 0,
            MaxLate = row.OptionalDuration("max_late"),
        };
        if (!row.IsValid)
            return train;
        if (train.Length == 0)
            row.Fault("length", "A train cannot have no length.", "Give its length in metres, locomotive included.");
        if (train.IsShunting && (train.ChangesLocomotive || train.MinDwell > Duration.Zero))
            row.Fault(
                "max_late",
                "Only a shunting move may start late, and that has no dwell and no locomotive change.",
                "Leave max_late blank for a train."
            );
        if (train.ChangesLocomotive && row.OptionalText("loco_length") is null)
            scenario.Warn(
                $"Train '{train.Id}' changes its locomotive but has no loco_length, "
                    + "so its locomotives count as having no length."
            );
        return train;
    }

    /// <summary>The nodes matter only when routes are to be found, and are not read otherwise.</summary>
    private static ExtraTrain WithNodes(ExtraTrain train, Row row, NameIndex<string[]> nodes, List<InputError> errors)
    {
        return train with
        {
            Entries = Read("entry"),
            Exits = Read("exit"),
            Depots = train.ChangesLocomotive ? Read("depot") : [],
        };

        string[] Read(string column)
        {
            try
            {
                return row.Resolve(column, () => Lookup(column));
            }
            catch (InputException refusal)
            {
                errors.AddRange(refusal.Errors);
                return [];
            }
        }

        string[] Lookup(string column)
        {
            if (row.List(column) is { Length: > 0 } listed)
                return [.. listed.SelectMany(nodes.Exact).Distinct()];
            string problem = $"Train '{train.Id}' has no {column} and no rows in 'routes'.";
            throw new ValueException(problem, "Name a node here, or list the train's routes.");
        }
    }

    private sealed record TrainRow(ExtraTrain Train, Row Row, bool IsBase);
}
