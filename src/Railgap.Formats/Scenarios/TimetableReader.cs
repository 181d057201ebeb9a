using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>Reads a timetable, with the planned times that a rescheduled result keeps beside its new ones.</summary>
internal sealed class TimetableReader
{
    private readonly Network _network;
    private readonly NameIndex<Station> _stations;
    private readonly OrderedDictionary<string, List<Entry>> _byTrain = [];

    public TimetableReader(Scenario scenario, Network network)
    {
        _network = network;
        _stations = new Places(network).Stations;
        Table table = scenario.Get(TimetableTables.Calls);
        int trainColumn = table.IndexOf("train");
        var lastRows = new Dictionary<string, int>();
        for (int i = 0; i < table.Rows.Count; i++)
            lastRows[table.Rows[i].ElementAtOrDefault(trainColumn)?.Trim() ?? ""] = i;

        List<Entry> entries = scenario.Read(TimetableTables.Calls, row =>
            ReadRow(row, lastRows.GetValueOrDefault(row.OptionalText("train") ?? "") == row.Index)
        );
        Dictionary<string, Train> trains = _byTrain.ToDictionary(
            pair => pair.Key,
            pair => new Train(pair.Key, pair.Value.Select(entry => entry.Planned))
            {
                HasLastDeparture = pair.Value[^1].Row.OptionalText("departure") is not null,
            }
        );
        CheckCouplings(trains);

        Planned = new Timetable(network, TrainTable.AddTo([.. _byTrain.Keys.Select(id => trains[id])], scenario));
        Rows = [.. entries.Select(entry => (Planned.TrainIndex(entry.Train), entry.Index))];
        WarnOfSharedPlatform(scenario, table, entries);
        if (entries.Exists(entry => entry.IsRevised))
        {
            var rows = _byTrain.Values.Select(calls => calls.Select(entry => entry.Actual));
            Revised = new RevisedTimetable(Planned, rows, ReadDivertedRuns(scenario));
        }
    }

    /// <summary>The timetable before any rescheduling, with its limits.</summary>
    public Timetable Planned { get; }

    /// <summary>The new times, where the table is a rescheduled result.</summary>
    public RevisedTimetable? Revised { get; }

    public Timetable Running => field ??= Revised?.ToTimetable() ?? Planned;

    /// <summary>The train and call of each table row; the rows of different trains may be interleaved.</summary>
    public IReadOnlyList<(int Train, int Call)> Rows { get; }

    private sealed record Entry(
        Row Row,
        string Train,
        int Index,
        Call Planned,
        RevisedCall Actual,
        bool IsRevised,
        bool IsValid
    );

    private Entry ReadRow(Row row, bool isLast)
    {
        string train = row.Text("train");
        bool isFirst = _byTrain.TryAdd(train, []);
        List<Entry> calls = _byTrain[train];
        // After a faulty row the one before it is no neighbour, and judging against it would only add noise.
        Entry? previous = calls.Count > 0 && calls[^1].IsValid ? calls[^1] : null;
        if (previous is not null)
            calls[^1] = previous with { IsValid = false };

        var marks = new RevisedCall
        {
            Cancelled = row.OptionalFlag("cancelled") ?? false,
            EndsHere = row.OptionalFlag("ends_here") ?? false,
            Bypassed = row.OptionalFlag("bypassed") ?? false,
        };
        bool hasPlanned = (row.OptionalText("planned_arrival") ?? row.OptionalText("planned_departure")) is not null;
        bool isMarked = marks != default || row.OptionalText("diversion") is not null;
        Time? left =
            marks.IsMade && previous?.Actual is { IsMade: true, EndsHere: false } before ? before.Departure : null;
        var times = ReadTimes(row, "", isFirst, isLast, left);
        var planned = hasPlanned ? ReadTimes(row, "planned_", isFirst, isLast, previous?.Planned.Departure) : times;
        int? track = row.OptionalInteger("track", 1);
        Call limits = ReadLimits(row, planned.Arrival, planned.Departure);
        Station station = row.Lookup("station", _stations);
        string? platform = PlatformTable.Read(row, "platform", station);
        Call call = limits with
        {
            Station = station.Id,
            Track = row.OptionalInteger("planned_track", 1) ?? track,
            Platform = row.HasColumn("planned_platform")
                ? PlatformTable.Read(row, "planned_platform", station)
                : platform,
        };
        if (previous is not null && row.IsValid)
            CheckLeg(previous, row, call);

        var actual = marks with
        {
            Arrival = times.Arrival,
            Departure = times.Departure,
            Track = track,
            Platform = platform,
        };
        var entry = new Entry(row, train, calls.Count, call, actual, hasPlanned || isMarked, row.IsValid);
        calls.Add(entry);
        return entry;
    }

    private static Call ReadLimits(Row row, Time arrival, Time departure)
    {
        var call = new Call("", arrival, departure)
        {
            Stops = row.OptionalFlag("stop") ?? true,
            MinDwell = row.OptionalDuration("min_dwell"),
            MaxDwell = row.OptionalDuration("max_dwell"),
            MaxEarly = row.OptionalDuration("max_early") ?? Duration.Zero,
            MaxLate = row.OptionalDuration("max_late"),
            ArrivalMaxEarly = row.OptionalDuration("arrival_max_early"),
            ArrivalMaxLate = row.OptionalDuration("arrival_max_late"),
            MinRun = row.OptionalDuration("min_run"),
            CoupledTo = row.OptionalText("coupled_to"),
        };
        if (call.MinDwell > call.MaxDwell)
            row.Fault("max_dwell", $"This is below the min_dwell of {call.MinDwell}.", "Raise it, or lower min_dwell.");
        return call;
    }

    private static (Time Arrival, Time Departure) ReadTimes(
        Row row,
        string prefix,
        bool isFirst,
        bool isLast,
        Time? previous
    )
    {
        string arrivalColumn = prefix + "arrival",
            departureColumn = prefix + "departure";
        Time? arrival = row.OptionalTime(arrivalColumn),
            departure = row.OptionalTime(departureColumn);
        if (row.IsValid && arrival is null && (!isFirst || departure is null))
            row.Fault(
                arrivalColumn,
                "The arrival is blank.",
                "Only a train's first row may leave it out; where the train passes, give both times the same value."
            );
        if (row.IsValid && departure is null && !isLast)
            row.Fault(
                departureColumn,
                "The departure is blank.",
                "Only a train's last row may leave it out; where the train passes, give both times the same value."
            );
        if (!row.IsValid)
            return default;

        Time start = NotBefore(
            arrivalColumn,
            arrival ?? departure!.Value,
            previous ?? Time.Zero,
            "departure from the station before"
        );
        return (start, departure is null ? start : NotBefore(departureColumn, departure.Value, start, "arrival"));

        Time NotBefore(string column, Time time, Time earlier, string what)
        {
            time = time.Following(earlier);
            if (time < earlier)
                row.Fault(
                    column,
                    $"This is before the train's {what}, at {earlier}.",
                    "Correct the time, or put the train's rows in running order."
                );
            return time;
        }
    }

    private void CheckLeg(Entry previous, Row row, Call call)
    {
        if (_network.Between(previous.Planned.Station, call.Station) is not { } section)
        {
            row.Fault(
                "station",
                $"No section joins '{previous.Planned.Station}' (row {previous.Row.Number}) to this station.",
                "Add a row for each station that the train passes, or add the section."
            );
            return;
        }
        // Where a train leaves its route, its new track is on the diversion's section, not on this one.
        bool lacksTrack = previous.Actual.Track > section.Tracks && previous.Row.OptionalText("diversion") is null;
        if (lacksTrack || previous.Planned.Track > section.Tracks)
            previous.Row.Fault(
                lacksTrack ? "track" : "planned_track",
                $"Section '{section.Id}' has {Words.Count(section.Tracks, "track")}.",
                "Name a track that it has, or raise its 'tracks'."
            );
        if (previous.Planned.MinRun > call.Arrival - previous.Planned.Departure)
            previous.Row.Fault(
                "min_run",
                $"This is above the planned running time of {call.Arrival - previous.Planned.Departure}.",
                "Lower it, or lengthen the planned run."
            );
    }

    private void CheckCouplings(Dictionary<string, Train> trains)
    {
        List<InputError> errors = [];
        foreach (
            Entry entry in _byTrain
                .Values.SelectMany(calls => calls.SkipLast(1))
                .Where(entry => entry.Planned.CoupledTo is not null)
        )
        {
            Call from = entry.Planned,
                to = trains[entry.Train].Calls[entry.Index + 1];
            int normal = _network.Between(from.Station, to.Station)!.NormalTrack(from.Station);
            if (
                from.CoupledTo == entry.Train
                || !trains.TryGetValue(from.CoupledTo!, out Train? other)
                || Timetable.SameRun(other, from, to) is not { } index
                || (other.Calls[index].Track ?? normal) != (from.Track ?? normal)
            )
            {
                errors.Add(
                    entry.Row.Error(
                        "coupled_to",
                        $"No other train of that name runs from '{from.Station}' at {from.Departure} "
                            + $"to '{to.Station}' at {to.Arrival} on the same track.",
                        "Give coupled trains the same times and track, or clear the cell."
                    )
                );
            }
        }
        if (errors.Count > 0)
            throw new InputException(errors);
    }

    /// <summary>Where platforms are not listed, no rule keeps two trains from one, so a warning has to.</summary>
    private void WarnOfSharedPlatform(Scenario scenario, Table table, List<Entry> entries)
    {
        var couplings = new Lazy<Couplings>(() => new Couplings(Planned));
        var platforms = entries
            .Where(entry => entry.Actual is { Platform: not null, IsMade: true })
            .Where(entry => _network.Station(entry.Planned.Station).Platforms.Count == 0)
            .OrderBy(entry => entry.Actual.Arrival)
            .GroupBy(entry => (entry.Planned.Station, entry.Actual.Platform));
        var sharing =
            from platform in platforms
            from pair in platform.Zip(platform.Skip(1))
            where pair.Second.Actual.Arrival <= pair.First.Actual.Departure && !AreOneUnit(pair.First, pair.Second)
            select pair;
        if (sharing.FirstOrDefault() is not ({ } first, { } second))
            return;
        string station = _network.Station(first.Planned.Station).Label;
        scenario.Warn(
            $"{table.Source}: {first.Train} and {second.Train} are both at platform {first.Actual.Platform} of "
                + $"{station} at {second.Actual.Arrival}. The column 'platform' is not used at a station until a "
                + "'platforms' table, with the columns station and platform, lists it."
        );

        bool AreOneUnit(Entry a, Entry b) =>
            Planned.Train(a.Train).NextTrain == b.Train
            || couplings.Value.Berth(Planned.Train(a.Train), a.Index)
                == couplings.Value.Berth(Planned.Train(b.Train), b.Index);
    }

    private List<DivertedRun> ReadDivertedRuns(Scenario scenario)
    {
        var reader = new DivertedRunReader(scenario, Planned);
        List<DivertedRun> runs = [];
        foreach (var (train, entries) in _byTrain.Values.Index())
        {
            DivertedRun? run = null;
            foreach (Entry entry in entries)
            {
                if (entry.Row.OptionalText("diversion") is not null && run?.Replaces(entry.Index) != true)
                    runs.Add(run = reader.Read(entry.Row, train, entry.Index));
                RequireFits(entry, run);
            }
        }
        reader.RequireAllUsed();
        return runs;
    }

    /// <summary>Refuses a row whose marks contradict the train's latest diversion.</summary>
    private static void RequireFits(Entry entry, DivertedRun? run)
    {
        if (entry.Actual.Bypassed && run?.Bypasses(entry.Index) != true)
            Refuse("bypassed", "No diversion of this train goes round this station.");
        if (entry.Actual.EndsHere && run?.Replaces(entry.Index) == true)
            Refuse("ends_here", "The train is on a diversion here.");
        if (entry.Actual.Cancelled && entry.Index <= run?.RejoinsAt)
            Refuse("cancelled", "The train is on a diversion here.");

        void Refuse(string column, string problem) =>
            throw new InputException([entry.Row.Error(column, problem, "Clear the cell, or correct 'diversion'.")]);
    }
}
