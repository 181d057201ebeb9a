using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>extra_trains</c> and <c>base_trains</c> tables, joined with the tables that add to their rows.</summary>
internal static class InsertionTables
{
    private static readonly string[] Needed = ["train", "arrival", "min_dwell", "length", "speed"],
        Further = ["loco_change", "loco_length", "entry", "exit", "depot", "max_late"];

    public static readonly Schema ExtraTrains = new("extra_trains", Needed, [.. Further, "inserted"])
    {
        Key = ["train"],
    };
    public static readonly Schema BaseTrains = new("base_trains", Needed, Further) { Key = ["train"] };

    /// <summary>The trains still to insert, and those of the timetable, among which are the ones inserted by an earlier run.</summary>
    public static (List<ExtraTrain> Extra, List<ExtraTrain> Base) ReadTrains(Scenario scenario, StationLayout layout)
    {
        var nodes = new NameIndex<string>("node", layout.Nodes, node => node);
        List<TrainRow> rows = scenario.ReadIfPresent(BaseTrains, row => new TrainRow(
            ReadTrain(scenario, row),
            row,
            IsBase: true
        ));
        HashSet<string> baseIds = [.. rows.Select(row => row.Train.Id)];
        rows.AddRange(scenario.ReadIfPresent(ExtraTrains, row =>
            {
                if (baseIds.Contains(row.Text("train")))
                    row.Fault(
                        "train",
                        "The table 'base_trains' has a train of this name too.",
                        "Rename one of the two."
                    );
                return new TrainRow(ReadTrain(scenario, row), row, row.OptionalFlag("inserted") ?? false);
            }));

        var names = new NameIndex<ExtraTrain>("train", rows.Select(row => row.Train), train => train.Id);
        ILookup<string, StationRoute> routes = RouteTables.ReadRoutes(scenario, layout, names);
        var windows = RouteTables.ReadExits(scenario, names, routes);
        var (delays, usualDelay) = DelayTables.ReadDelays(scenario, names);
        List<InputError> errors = [];
        rows = rows.ConvertAll(row =>
        {
            ExtraTrain train = row.Train with
            {
                Routes =
                [
                    .. routes[row.Train.Id]
                        .Select(route => route with { ExitWindows = [.. windows[(row.Train.Id, route.Id)]] }),
                ],
                ExitWindows = [.. windows[(row.Train.Id, null)]],
                Delay = delays.GetValueOrDefault(row.Train.Id)
                    ?? (row.IsBase && !row.Train.IsShunting ? usualDelay : null),
            };
            return row with { Train = train.Routes.Count > 0 ? train : WithNodes(train, row.Row, nodes, errors) };
        });
        return errors.Count > 0
            ? throw new InputException(errors)
            : (
                [.. rows.Where(row => !row.IsBase).Select(row => row.Train)],
                [.. rows.Where(row => row.IsBase).Select(row => row.Train)]
            );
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
                $"Train '{train.Id}' changes its locomotive but has no loco_length, so its locomotives count as having no length."
            );
        return train;
    }

    /// <summary>The nodes matter only when routes are to be found, and are not read otherwise.</summary>
    private static ExtraTrain WithNodes(ExtraTrain train, Row row, NameIndex<string> nodes, List<InputError> errors)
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
                return row.Resolve(column, () =>
                    row.List(column) is { Length: > 0 } listed
                        ? Array.ConvertAll(listed, nodes.Exact)
                        : throw new ValueException(
                            $"Train '{train.Id}' has no {column} and no rows in 'routes'.",
                            "Name a node here, or list the train's routes."
                        )
                );
            }
            catch (InputException refusal)
            {
                errors.AddRange(refusal.Errors);
                return [];
            }
        }
    }

    private sealed record TrainRow(ExtraTrain Train, Row Row, bool IsBase);
}
