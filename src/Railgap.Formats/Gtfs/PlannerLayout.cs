using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>
/// Reads the planner's part of the <c>stations</c>, <c>sections</c> and <c>trains</c> tables: every value that is
/// not marked as inferred. <see cref="LayoutTables"/> writes them back.
/// </summary>
internal sealed class PlannerLayout
{
    private readonly List<KnownSection> _sections = [];
    private readonly HashSet<string> _ownStations = [];
    private readonly Dictionary<string, int?> _capacities = [];
    private readonly Dictionary<string, KnownTrain> _trains = [];
    private readonly Dictionary<string, int> _stationRows = [];
    private readonly Dictionary<(string, string), int> _sectionRows = [];
    private readonly Dictionary<string, int> _trainRows = [];
    private readonly HashSet<(string, string)> _joined = [];
    private readonly List<(Row Row, string Id)> _added = [];

    public PlannerLayout(Scenario? layout, IReadOnlyList<Station> published)
    {
        Earlier = layout;
        Stations = [.. published];
        Known = new KnownLayout(_sections, _ownStations, _capacities) { Trains = _trains };
        if (layout is null)
            return;
        var byId = Require.UniqueIds(published, station => station.Id, "station");
        var byName = Enumerable.Range(0, published.Count).ToLookup(number => published[number].Name);
        layout.ReadIfPresent(NetworkTables.Stations, row => ReadStation(row, NumberOf));
        var known = new NameIndex<Station>("station", Stations, station => station.Id, station => station.Name);
        layout.ReadIfPresent(NetworkTables.Sections, row => ReadSection(row, known));
        layout.ReadIfPresent(TimetableTables.Trains, ReadTrain);
        WarnOfLoneStations(published);

        int? NumberOf(string name)
        {
            if (byId.TryGetValue(name, out int number))
                return number;
            return byName[name].ToList() is [var only] ? only : null;
        }
    }

    /// <summary>The scenario that the values come from.</summary>
    public Scenario? Earlier { get; }

    /// <summary>The feed's stations in their order, with the planner's changes, and then the planner's own.</summary>
    public List<Station> Stations { get; }

    public List<string> Warnings { get; } = [];

    public KnownLayout Known { get; }

    /// <summary>The stations of which the planner says whether they have a crossover.</summary>
    public HashSet<string> OwnCrossovers { get; } = [];

    /// <summary>The position of the same thing in the earlier table, if it is there.</summary>
    public int? RowOf(Station station) => _stationRows.TryGetValue(station.Id, out int row) ? row : null;

    /// <inheritdoc cref="RowOf(Station)"/>
    public int? RowOf(Section section) => _sectionRows.TryGetValue(Ends(section), out int row) ? row : null;

    /// <inheritdoc cref="RowOf(Station)"/>
    public int? RowOf(Train train) => _trainRows.TryGetValue(train.Id, out int row) ? row : null;

    /// <summary>The two stations of a section, in an order that does not depend on its direction.</summary>
    public static (string, string) Ends(Section section) =>
        string.CompareOrdinal(section.From, section.To) < 0 ? (section.From, section.To) : (section.To, section.From);

    /// <summary>A duration that is the planner's, where a blank cell is zero; null if it is to be inferred.</summary>
    private static Duration? OwnDuration(Row row, string column)
    {
        Duration? value = row.OptionalDuration(column);
        return InferredMark.IsOwn(row, column, value) ? value ?? Duration.Zero : null;
    }

    /// <summary>A blank cell says nothing, unless the planner has cleared what a map put there.</summary>
    private static bool HasOwnCrossover(Row row) =>
        row.OptionalFlag("crossover") is { } hasCrossover
            ? InferredMark.IsOwn(row, "crossover", hasCrossover)
            : MappedMark.Covers(row, "crossover", false);

    private Station ReadStation(Row row, Func<string, int?> numberOf)
    {
        Station given = NetworkTables.ReadStation(row);
        bool isImported = InferredMark.IsOn(row);
        bool hasCapacity = InferredMark.IsOwn(row, "capacity", given.Capacity);
        bool hasOwnCrossover = HasOwnCrossover(row);
        given = given with { HasCrossover = given.HasCrossover || !hasOwnCrossover };
        if (numberOf(given.Id) is { } number)
        {
            Station published = Stations[number];
            // Left by the import of another feed that happens to use the same identifier.
            if (isImported && !hasCapacity && given.Name != published.Name && given.Position != published.Position)
                return published;
            given = Stations[number] = given with
            {
                Id = published.Id,
                Name = given.Name ?? published.Name,
                Position = given.Position ?? published.Position,
            };
        }
        else
        {
            Stations.Add(given);
            if (!isImported)
                _added.Add((row, given.Id));
        }
        if (hasOwnCrossover)
            OwnCrossovers.Add(given.Id);
        if (hasCapacity)
            _capacities[given.Id] = given.Capacity;
        if (hasCapacity || !isImported || given.AllowsTurning || given.SpareUnits is not null)
            _ownStations.Add(given.Id);
        _stationRows[given.Id] = row.Index;
        return given;
    }

    private Section ReadSection(Row row, NameIndex<Station> stations)
    {
        Section given = NetworkTables.ReadSection(row, stations);
        if (given.From == given.To)
            row.Fault("to", "The section starts and ends at the same station.", "Name two different stations.");
        Duration? margin = row.IsValid ? OwnDuration(row, "margin") : null;
        decimal? length = InferredMark.IsOwn(row, "length", given.Length) ? given.Length : null;
        bool hasTracks = InferredMark.IsOwn(row, "tracks", given.Tracks);
        bool hasHeadway = InferredMark.IsOwn(row, "headway", given.Headway);
        bool isOwn = !InferredMark.IsOn(row) || hasTracks || hasHeadway || margin is not null || length is not null;
        if (isOwn)
        {
            if (!_joined.Add(Ends(given)))
                row.Fault("to", "An earlier row of yours already joins these stations.", "Keep one row for the pair.");
            Section own = given with { Length = length, Margin = margin ?? Duration.Zero };
            _sections.Add(new KnownSection(own, hasTracks, hasHeadway) { HasMargin = margin is not null });
        }
        if (isOwn || !_joined.Contains(Ends(given)))
            _sectionRows[Ends(given)] = row.Index;
        return given;
    }

    private KnownTrain ReadTrain(Row row)
    {
        string id = row.Text("train");
        string? next = row.OptionalText("next_train");
        bool hasNext = InferredMark.IsOwn(row, "next_train", next);
        var own = new KnownTrain(
            OwnDuration(row, "braking"),
            OwnDuration(row, "starting"),
            OwnDuration(row, "min_turnaround")
        )
        {
            HasNextTrain = hasNext,
            NextTrain = hasNext ? next : null,
        };
        if (own != new KnownTrain(null, null, null))
            _trains[id] = own;
        _trainRows[id] = row.Index;
        return own;
    }

    /// <summary>
    /// A station of the planner's own is a junction or a loop. With no section it is more likely a slip.
    /// </summary>
    private void WarnOfLoneStations(IReadOnlyList<Station> published)
    {
        HashSet<string> joined = [.. _joined.SelectMany(ends => (string[])[ends.Item1, ends.Item2])];
        var inFeed = new NameIndex<Station>("station", published, station => station.Id, station => station.Name);
        foreach (var (row, id) in _added.Where(added => !joined.Contains(added.Id)))
        {
            try
            {
                row.Resolve("station", () => inFeed.Exact(id));
            }
            catch (InputException unknown)
            {
                Warnings.Add($"{unknown.Message} The row is kept, but no train calls there.");
            }
        }
    }
}
