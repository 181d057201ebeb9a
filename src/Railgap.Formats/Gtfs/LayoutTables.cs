using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Writes an import's tables, with the inferred values marked and the planner's own columns kept.</summary>
/// <param name="planner">The planner's part of the earlier tables.</param>
/// <param name="layout">What was inferred.</param>
/// <param name="assumesRules">Whether margins, stop losses and turnarounds were inferred too.</param>
internal sealed class LayoutTables(PlannerLayout planner, InferredLayout layout, bool assumesRules)
{
    /// <summary>The column of <c>sections</c> that names the guesses on which a section rests.</summary>
    public const string GuessColumn = "guess";

    private const int MostGuessesInCell = 4;

    private static readonly string[] ImportedTrainColumns =
    [
        "train",
        "name",
        "braking",
        "starting",
        "next_train",
        "min_turnaround",
        InferredMark.Column,
    ];

    private KnownLayout Known => planner.Known;

    public IEnumerable<Table> OfNetwork => [Stations(), Sections()];

    public IEnumerable<Table> All => [.. OfNetwork, TimetableTables.WriteCalls(layout.Timetable), Trains()];

    /// <summary>A list, like others in a cell.</summary>
    private static string Describe(IEnumerable<string> guesses)
    {
        var quoted = guesses.Take(MostGuessesInCell).Select(guess => guess.Replace('|', '/'));
        bool hasMore = guesses.Count() > MostGuessesInCell;
        return string.Join('|', hasMore ? quoted.Append("'railgap import --json' lists the other guesses.") : quoted);
    }

    private Table Stations()
    {
        var stations = layout.Timetable.Network.Stations;
        Table table = WithOwnColumns(NetworkTables.Write(stations), NetworkTables.Stations, row =>
            planner.RowOf(stations[row])
        );
        return table.WithColumn(InferredMark.Column, row => Mark(stations[row]));

        string Mark(Station station) =>
            InferredMark.Write(table, ("capacity", station.Capacity, !Known.Capacities.ContainsKey(station.Id)));
    }

    private Table Sections()
    {
        var sections = layout.Timetable.Network.Sections;
        var known = Known.Sections.ToDictionary(own => own.Section.Id);
        Table table = WithOwnColumns(NetworkTables.Write(sections), NetworkTables.Sections, row =>
            planner.RowOf(sections[row])
        );
        Table marked = table.WithColumn(InferredMark.Column, row => Mark(sections[row]));
        var guesses = layout
            .Guesses.SelectMany(guess => guess.Sections, (guess, section) => (Section: section, guess.Message))
            .ToLookup(guess => guess.Section, guess => guess.Message);
        return guesses.Count == 0 ? marked : marked.WithColumn(GuessColumn, row => Describe(guesses[sections[row].Id]));

        string Mark(Section section)
        {
            KnownSection? own = known.GetValueOrDefault(section.Id);
            return InferredMark.Write(
                table,
                ("tracks", section.Tracks, own?.HasTracks != true),
                ("headway", section.Headway, own?.HasHeadway != true),
                ("margin", section.Margin.UnlessZero, own?.HasMargin != true),
                ("length", section.Length, own?.Section.Length is null && section.Length is not null)
            );
        }
    }

    /// <summary>Weights, limits and the like stay with the trains of the same names.</summary>
    private Table Trains()
    {
        var trains = layout.Timetable.Trains;
        Schema schema = TimetableTables.Trains;
        Table table = WithOwnColumns(TimetableTables.WriteTrains(trains), schema, row => planner.RowOf(trains[row]));
        if (!assumesRules && Known.Trains.Count == 0)
            return table;
        return table.WithColumn(InferredMark.Column, row => Mark(trains[row]));

        string Mark(Train train)
        {
            KnownTrain? own = Known.Trains.GetValueOrDefault(train.Id);
            return InferredMark.Write(
                table,
                ("braking", train.Braking.UnlessZero, own?.Braking is null),
                ("starting", train.Starting.UnlessZero, own?.Starting is null),
                ("next_train", train.NextTrain, own?.HasNextTrain != true),
                ("min_turnaround", train.MinTurnaround.UnlessZero, own?.MinTurnaround is null)
            );
        }
    }

    /// <summary>Keeps the earlier table's columns that an import does not write, such as notes.</summary>
    private Table WithOwnColumns(Table made, Schema schema, Func<int, int?> earlierRow)
    {
        if (planner.Earlier?.Find(schema) is not { } earlier)
            return made;
        IEnumerable<string> imported = schema == TimetableTables.Trains ? ImportedTrainColumns : schema.Columns;
        return made.WithColumnsOf(earlier, header => !imported.Contains(schema.ColumnFor(header)), earlierRow);
    }
}
