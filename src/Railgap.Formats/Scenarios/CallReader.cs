using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>One row of the <c>timetable</c> table, read.</summary>
/// <param name="Train">Its train's position among the trains, in the order in which they first appear.</param>
/// <param name="Index">Its position among that train's calls.</param>
/// <param name="Planned">The call before any rescheduling.</param>
/// <param name="Actual">Its new times in a result, and else the planned ones.</param>
internal readonly record struct CallRow(int Train, int Index, Call Planned, RevisedCall Actual);

/// <summary>
/// Reads the rows of a <c>timetable</c> table in turn, and holds each against the one before it of the same train.
/// A national timetable has half a million rows, so it keeps no more of each than it must.
/// </summary>
internal sealed class CallReader
{
    private static readonly (string Arrival, string Departure) TimeColumns = ("arrival", "departure");
    private static readonly (string Arrival, string Departure) PlannedColumns = (
        "planned_arrival",
        "planned_departure"
    );
    private static readonly string[] LimitColumns =
    [
        "min_dwell",
        "max_dwell",
        "max_early",
        "max_late",
        "arrival_max_early",
        "arrival_max_late",
    ];

    private readonly Network _network;
    private readonly NameIndex<Station> _stations;
    private readonly bool _hasLimits;
    private readonly Dictionary<string, int> _lastRows = [];
    private readonly OrderedDictionary<string, TrainRows> _trains = [];

    public CallReader(Table table, Network network)
    {
        _network = network;
        _stations = new Places(network).Stations;
        _hasLimits = LimitColumns.Any(column => table.IndexOf(column) >= 0);
        int trainColumn = table.IndexOf("train");
        for (int row = 0; row < table.Rows.Count; row++)
            _lastRows[table.Rows[row].ElementAtOrDefault(trainColumn)?.Trim() ?? ""] = row;
    }

    /// <summary>The trains read so far.</summary>
    public IReadOnlyList<TrainRows> Trains => _trains.Values;

    /// <summary>Whether any row is a rescheduled result's.</summary>
    public bool IsRevised { get; private set; }

    public CallRow Read(Row row)
    {
        string id = row.Text("train");
        bool isFirst = !_trains.TryGetValue(id, out TrainRows? train);
        train ??= _trains[id] = new TrainRows(id, _trains.Count, _lastRows.GetValueOrDefault(id));
        // After a faulty row the one before it is no neighbour, and judging against it would only add noise.
        var previous = train.Latest;
        train.Latest = null;

        var marks = new RevisedCall
        {
            Cancelled = row.OptionalFlag("cancelled") ?? false,
            EndsHere = row.OptionalFlag("ends_here") ?? false,
            Bypassed = row.OptionalFlag("bypassed") ?? false,
        };
        bool hasPlanned = (row.OptionalText("planned_arrival") ?? row.OptionalText("planned_departure")) is not null;
        IsRevised |= hasPlanned || marks != default || row.OptionalText("diversion") is not null;

        var ends = (isFirst, IsLast: row.Index == train.LastRow);
        RevisedCall? before = previous?.Call.Actual;
        Time? left = marks.IsMade && before is { IsMade: true, EndsHere: false } ? before.Value.Departure : null;
        var times = ReadTimes(row, TimeColumns, ends, left);
        var planned = hasPlanned ? ReadTimes(row, PlannedColumns, ends, previous?.Call.Planned.Departure) : times;
        var (call, track, platform) = ReadCall(row, planned.Arrival, planned.Departure);
        if (previous is var (previousRow, previousCall) && row.IsValid)
            CheckLeg(previousRow, previousCall, row, call);

        var actual = marks with
        {
            Arrival = times.Arrival,
            Departure = times.Departure,
            Track = track,
            Platform = platform,
        };
        var read = new CallRow(train.Index, train.Rows.Count, call, actual);
        train.Rows.Add(row.Index);
        train.Latest = row.IsValid ? (row, read) : null;
        return read;
    }

    private static (Time Arrival, Time Departure) ReadTimes(
        Row row,
        (string Arrival, string Departure) columns,
        (bool IsFirst, bool IsLast) ends,
        Time? previous
    )
    {
        Time? arrival = row.OptionalTime(columns.Arrival);
        Time? departure = row.OptionalTime(columns.Departure);
        if (row.IsValid && arrival is null && (!ends.IsFirst || departure is null))
            RefuseBlank(row, columns.Arrival, "arrival", "first");
        if (row.IsValid && departure is null && !ends.IsLast)
            RefuseBlank(row, columns.Departure, "departure", "last");
        if (!row.IsValid)
            return default;

        const string Before = "departure from the station before";
        Time start = NotBefore(row, columns.Arrival, arrival ?? departure!.Value, previous ?? Time.Zero, Before);
        return (
            start,
            departure is null ? start : NotBefore(row, columns.Departure, departure.Value, start, "arrival")
        );
    }

    private static void RefuseBlank(Row row, string column, string time, string end)
    {
        string remedy =
            $"Only a train's {end} row may leave it out; where the train passes, give both times the same value.";
        row.Fault(column, $"The {time} is blank.", remedy);
    }

    private static Time NotBefore(Row row, string column, Time time, Time earlier, string what)
    {
        const string Remedy = "Correct the time, or put the train's rows in running order.";
        time = time.Following(earlier);
        if (time < earlier)
            row.Fault(column, $"This is before the train's {what}, at {earlier}.", Remedy);
        return time;
    }

    /// <summary>The planned call, and the track and platform that the train now takes.</summary>
    private (Call Planned, int? Track, string? Platform) ReadCall(Row row, Time arrival, Time departure)
    {
        // The values come first, so that their faults are reported beside an unknown station.
        int? track = row.OptionalInteger("track", 1);
        bool stops = row.OptionalFlag("stop") ?? true;
        CallLimits limits = _hasLimits ? ReadLimits(row) : CallLimits.None;
        Duration? minRun = row.OptionalDuration("min_run");
        Station station = row.Lookup("station", _stations);
        string? platform = PlatformTable.Read(row, "platform", station);
        bool hasPlannedPlatform = row.HasColumn("planned_platform");
        var call = new Call(station.Id, arrival, departure)
        {
            Stops = stops,
            Limits = limits,
            MinRun = minRun,
            CoupledTo = row.OptionalText("coupled_to"),
            Track = row.OptionalInteger("planned_track", 1) ?? track,
            Platform = hasPlannedPlatform ? PlatformTable.Read(row, "planned_platform", station) : platform,
        };
        return (call, track, platform);
    }

    private static CallLimits ReadLimits(Row row)
    {
        var limits = new CallLimits
        {
            MinDwell = row.OptionalDuration("min_dwell"),
            MaxDwell = row.OptionalDuration("max_dwell"),
            MaxEarly = row.OptionalDuration("max_early") ?? Duration.Zero,
            MaxLate = row.OptionalDuration("max_late"),
            ArrivalMaxEarly = row.OptionalDuration("arrival_max_early"),
            ArrivalMaxLate = row.OptionalDuration("arrival_max_late"),
        };
        if (limits.MinDwell > limits.MaxDwell)
            row.Fault(
                "max_dwell",
                $"This is below the min_dwell of {limits.MinDwell}.",
                "Raise it, or lower min_dwell."
            );
        return limits == CallLimits.None ? CallLimits.None : limits;
    }

    private void CheckLeg(Row fromRow, CallRow from, Row row, Call to)
    {
        if (_network.Between(from.Planned.Station, to.Station) is not { } section)
        {
            string problem = $"No section joins '{from.Planned.Station}' (row {fromRow.Number}) to this station.";
            row.Fault("station", problem, "Add a row for each station that the train passes, or add the section.");
            return;
        }
        // Where a train leaves its route, its new track is on the diversion's section, not on this one.
        bool lacksTrack = from.Actual.Track > section.Tracks && fromRow.OptionalText("diversion") is null;
        if (lacksTrack || from.Planned.Track > section.Tracks)
        {
            string problem = $"Section '{section.Id}' has {Words.Count(section.Tracks, "track")}.";
            const string Remedy = "Name a track that it has, or raise its 'tracks'.";
            fromRow.Fault(lacksTrack ? "track" : "planned_track", problem, Remedy);
        }
        Duration run = to.Arrival - from.Planned.Departure;
        if (from.Planned.MinRun > run)
        {
            const string Remedy = "Lower it, or lengthen the planned run.";
            fromRow.Fault("min_run", $"This is above the planned running time of {run}.", Remedy);
        }
    }

    /// <summary>Where one train's calls are in the table.</summary>
    /// <param name="Id">The train.</param>
    /// <param name="Index">Its position among the trains.</param>
    /// <param name="LastRow">The position of its last row, which is known before that is read.</param>
    internal sealed record TrainRows(string Id, int Index, int LastRow)
    {
        /// <summary>The positions of its rows.</summary>
        public List<int> Rows { get; } = [];

        /// <summary>Its latest row, unless that was faulty.</summary>
        public (Row Row, CallRow Call)? Latest { get; set; }
    }
}
