using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>The planner's part of a <c>stations</c> and a <c>sections</c> table: every value that is not marked as inferred.</summary>
internal sealed class PlannerLayout
{
    private readonly Scenario? _layout;
    private readonly List<KnownSection> _sections = [];
    private readonly HashSet<string> _ownStations = [];
    private readonly Dictionary<string, int?> _capacities = [];
    private readonly Dictionary<string, int> _stationRows = [];
    private readonly Dictionary<(string, string), int> _sectionRows = [];
    private readonly HashSet<(string, string)> _joined = [];
    private readonly List<(Row Row, string Id)> _added = [];
    private readonly ILookup<string?, int> _byName;

    public PlannerLayout(Scenario? layout, IReadOnlyList<Station> published)
    {
        _layout = layout;
        Stations = [.. published];
        _byName = Enumerable.Range(0, layout is null ? 0 : published.Count).ToLookup(i => published[i].Name);
        if (layout is null)
            return;
        var numbers = Require.UniqueIds(published, station => station.Id, "station");
        layout.ReadIfPresent(NetworkTables.Stations, row => ReadStation(row, numbers));
        var known = new NameIndex<Station>("station", Stations, station => station.Id, station => station.Name);
        layout.ReadIfPresent(NetworkTables.Sections, row => ReadSection(row, known));

        // A station of the planner's own is a junction or a loop. With no section it is more likely a slip.
        var inFeed = new NameIndex<Station>("station", published, station => station.Id, station => station.Name);
        foreach (
            var (row, id) in _added.Where(added =>
                !_joined.Any(ends => ends.Item1 == added.Id || ends.Item2 == added.Id)
            )
        )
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

    /// <summary>The feed's stations in their order, with the planner's changes, and then the planner's own.</summary>
    public List<Station> Stations { get; }

    public List<string> Warnings { get; } = [];

    public KnownLayout Known => new(_sections, _ownStations, _capacities);

    public Table WriteStations(Network network) =>
        Carry(NetworkTables.Stations, NetworkTables.Write(network.Stations), row =>
                _stationRows.GetValueOrDefault(network.Stations[row].Id, -1)
            )
            .WithColumn(InferredMark.Column, row =>
                InferredMark.Write(
                    ("capacity", network.Stations[row].Capacity, !_capacities.ContainsKey(network.Stations[row].Id))
                )
            );

    public Table WriteSections(Network network)
    {
        var own = _sections.ToDictionary(known => known.Section.Id);
        return Carry(NetworkTables.Sections, NetworkTables.Write(network.Sections), row =>
                _sectionRows.GetValueOrDefault(Ends(network.Sections[row]), -1)
            )
            .WithColumn(InferredMark.Column, row =>
            {
                Section section = network.Sections[row];
                KnownSection? known = own.GetValueOrDefault(section.Id);
                return InferredMark.Write(
                    ("tracks", section.Tracks, known?.HasTracks != true),
                    ("headway", section.Headway, known?.HasHeadway != true),
                    ("length", section.Length, known?.Section.Length is null)
                );
            });
    }

    /// <summary>The <c>trains</c> table, with the weights and other columns that the planner gave the same trains before.</summary>
    public Table WriteTrains(IReadOnlyList<Train> trains)
    {
        Table made = TimetableTables.WriteTrains(trains);
        if (_layout?.Find(TimetableTables.Trains) is not { } old)
            return made;
        Dictionary<string, int> rows = [];
        _layout.Read(TimetableTables.Trains, row => rows[row.Text("train")] = row.Index);
        return CarryColumns(
            made,
            old,
            row => rows.GetValueOrDefault(trains[row].Id, -1),
            header => TimetableTables.Trains.ColumnFor(header) is not ("train" or "name")
        );
    }

    private static (string, string) Ends(Section section) =>
        string.CompareOrdinal(section.From, section.To) < 0 ? (section.From, section.To) : (section.To, section.From);

    private Station ReadStation(Row row, Dictionary<string, int> numbers)
    {
        Station given = NetworkTables.ReadStation(row);
        bool hasCapacity = InferredMark.IsOwn(row, "capacity", given.Capacity);
        int number = numbers.GetValueOrDefault(given.Id, _byName[given.Id].ToList() is [var only] ? only : -1);
        if (number < 0)
        {
            Stations.Add(given);
        }
        else
        {
            Station published = Stations[number];
            // Left by the import of another feed that happens to use the same identifier.
            if (
                InferredMark.IsOn(row)
                && !hasCapacity
                && given.Name != published.Name
                && given.Position != published.Position
            )
                return published;
            given = Stations[number] = given with
            {
                Id = published.Id,
                Name = given.Name ?? published.Name,
                Position = given.Position ?? published.Position,
            };
        }
        if (hasCapacity)
            _capacities[given.Id] = given.Capacity;
        if (hasCapacity || given.AllowsTurning || !InferredMark.IsOn(row))
            _ownStations.Add(given.Id);
        if (number < 0 && !InferredMark.IsOn(row))
            _added.Add((row, given.Id));
        _stationRows[given.Id] = row.Index;
        return given;
    }

    private Section ReadSection(Row row, NameIndex<Station> stations)
    {
        Section given = NetworkTables.ReadSection(row, stations);
        if (given.From == given.To)
            row.Fault("to", "The section starts and ends at the same station.", "Name two different stations.");
        var known = new KnownSection(
            InferredMark.IsOwn(row, "length", given.Length) ? given : given with { Length = null },
            InferredMark.IsOwn(row, "tracks", given.Tracks),
            InferredMark.IsOwn(row, "headway", given.Headway)
        );
        bool isOwn = !InferredMark.IsOn(row) || known.HasTracks || known.HasHeadway || known.Section.Length is not null;
        if (isOwn && !_joined.Add(Ends(given)))
            row.Fault("to", "An earlier row of yours already joins these stations.", "Keep one row for the pair.");
        if (isOwn)
            _sections.Add(known);
        if (isOwn || !_joined.Contains(Ends(given)))
            _sectionRows[Ends(given)] = row.Index;
        return given;
    }

    /// <summary>Keeps the columns that the planner has added, such as notes.</summary>
    private Table Carry(Schema schema, Table made, Func<int, int> oldRow) =>
        _layout?.Find(schema) is { } old
            ? CarryColumns(made, old, oldRow, header => schema.ColumnFor(header) is null)
            : made;

    private static Table CarryColumns(Table made, Table old, Func<int, int> oldRow, Func<string, bool> isOwn) =>
        old
            .Headers.Index()
            .Where(header => header.Item.Length > 0 && isOwn(header.Item))
            .Aggregate(made, (table, header) =>
                table.WithColumn(header.Item, row =>
                    oldRow(row) < 0 ? null : old.Rows[oldRow(row)].ElementAtOrDefault(header.Index)
                )
            );
}
