namespace Railgap.Model;

/// <summary>New times and tracks for every row of a planned timetable.</summary>
public sealed class RevisedTimetable
{
    private readonly ILookup<int, DivertedRun> _diversionsByTrain;

    /// <summary>
    /// Takes the rows train by train, in the planned timetable's order.
    /// A null track is the section's normal one, and a null platform is the planned one.
    /// </summary>
    public RevisedTimetable(Timetable planned, IEnumerable<IEnumerable<RevisedCall>> calls)
        : this(planned, calls, []) { }

    /// <summary>
    /// The same, with trains on diversions. The rows that those go round are marked as bypassed, and keep their
    /// planned times.
    /// </summary>
    public RevisedTimetable(
        Timetable planned,
        IEnumerable<IEnumerable<RevisedCall>> calls,
        IEnumerable<DivertedRun> diversions
    )
    {
        Planned = planned;
        RevisedCall[][] rows = [.. calls.Select(train => train.ToArray())];
        Require.That(
            rows.Select(train => train.Length).SequenceEqual(planned.Trains.Select(train => train.Calls.Count)),
            $"A revision needs one row for each planned call."
        );
        Calls = rows;
        Diversions = [.. diversions.OrderBy(run => (run.Train, run.LeavesAt)).Select(Complete)];
        _diversionsByTrain = Diversions.ToLookup(run => run.Train);
        for (int train = 0; train < rows.Length; train++)
        {
            RequireSeparateDiversions(train);
            for (int call = 0; call < rows[train].Length; call++)
                rows[train][call] = Complete(train, call);
        }
    }

    /// <summary>The timetable that this revises.</summary>
    public Timetable Planned { get; }

    /// <summary>The rows, by the index of the train and then of the call in <see cref="Planned"/>.</summary>
    public IReadOnlyList<IReadOnlyList<RevisedCall>> Calls { get; }

    /// <summary>The runs over diversions, by train and then in running order.</summary>
    public IReadOnlyList<DivertedRun> Diversions { get; }

    /// <summary>
    /// The trains as they now run. A train cut in two becomes two, the second named with <c>/2</c> appended.
    /// Limits are reduced by what the revision has used of them, so they still refer to the planned times.
    /// </summary>
    public Timetable ToTimetable() => new RunningTrains(this).ToTimetable();

    /// <summary>A revision that changes nothing, for holding a timetable against its own limits.</summary>
    internal static RevisedTimetable Unchanged(Timetable planned) =>
        new(planned, planned.Trains.Select(train => train.Calls.Select(RevisedCall.AsPlanned)));

    internal IEnumerable<DivertedRun> DiversionsOf(int train) => _diversionsByTrain[train];

    /// <summary>How the train runs a planned leg, which is equal for trains that are still coupled.</summary>
    internal (Time Departure, Time Arrival, int? Track)? Movement(int train, int leg) =>
        RunsPlannedLeg(train, leg)
            ? (Calls[train][leg].Departure, Calls[train][leg + 1].Arrival, Calls[train][leg].Track)
            : null;

    /// <summary>Whether the train still runs from this call to its planned next one.</summary>
    internal bool RunsPlannedLeg(int train, int leg) =>
        Serves(train, leg) && !DiversionsOf(train).Any(run => run.Replaces(leg));

    /// <summary>Whether the train gets past this leg, over it or round it.</summary>
    internal bool Serves(int train, int leg) =>
        Calls[train][leg] is { Cancelled: false, EndsHere: false } && !Calls[train][leg + 1].Cancelled;

    /// <summary>The stretches of consecutive calls that a train still runs from end to end.</summary>
    internal IEnumerable<(int First, int Last)> Parts(int train)
    {
        var rows = Calls[train];
        for (int first = 0; first < rows.Count; first++)
        {
            if (rows[first].Cancelled)
                continue;
            int last = first;
            while (last + 1 < rows.Count && Serves(train, last))
                last++;
            yield return (first, last);
            first = last;
        }
    }

    /// <summary>The stations of one of a train's parts in running order, by way of its diversions.</summary>
    internal List<Visit> Route(int train, (int First, int Last) part)
    {
        Train planned = Planned.Trains[train];
        List<Visit> route = [];
        for (int call = part.First; call <= part.Last; call++)
        {
            if (Calls[train][call].Bypassed)
                continue;
            var visit = new Visit(call, planned.Calls[call], Calls[train][call]);
            if (call == part.Last)
                route.Add(visit);
            else if (DiversionFrom(train, call) is { } run)
                route.AddRange(OverDiversion(visit, run));
            else
                route.Add(visit with { Onward = AsPlanned(Planned.Leg(planned, call)) });
        }
        for (int i = 1; i < route.Count - 1; i++)
        {
            if (route[i].Planned.IsPass && route[i].Dwell > Duration.Zero)
                route[i] = route[i] with { IsUnplannedStop = true };
        }
        return route;
    }

    internal Duration Shift(int train, int call) =>
        Calls[train][call].Departure - Planned.Trains[train].Calls[call].Departure;

    private static OnwardRun AsPlanned(Leg leg) =>
        new(leg.Section, leg.Track, leg.From.MinRun ?? leg.Span.Length, leg.Span.Length, IsDiverted: false);

    private IEnumerable<Visit> OverDiversion(Visit leaving, DivertedRun run)
    {
        Diversion way = run.Way(Planned);
        var inner = run.Via.Select((row, i) => Passing(way.Stations[i + 1], row));
        return inner.Prepend(leaving).Select((visit, i) => visit with { Onward = Onward(i) });

        static Visit Passing(string station, RevisedCall row) =>
            new(Index: null, new Call(station, row.Arrival, row.Arrival) { Stops = false }, row);

        OnwardRun Onward(int step)
        {
            Section section = Planned.Network.Between(way.Stations[step], way.Stations[step + 1])!;
            Duration time = way.RunTimes[step];
            return new OnwardRun(section, section.NormalTrack(way.Stations[step]), time, time, IsDiverted: true);
        }
    }

    private DivertedRun? DiversionFrom(int train, int call) =>
        Diversions.Count == 0 ? null : DiversionsOf(train).FirstOrDefault(run => run.LeavesAt == call);

    private int NormalTrack(string from, string to) => Planned.Network.Between(from, to)!.NormalTrack(from);

    /// <summary>The row with its track and platform spelt out.</summary>
    private RevisedCall Complete(int train, int call)
    {
        var calls = Planned.Trains[train].Calls;
        RevisedCall row = Calls[train][call];
        bool isBypassed = Diversions.Count > 0 && DiversionsOf(train).Any(run => run.Bypasses(call));
        Require.That(
            isBypassed || !row.Bypassed,
            $"Train '{Planned.Trains[train].Id}' bypasses '{calls[call].Station}', but takes no diversion there."
        );
        if (isBypassed)
            row = RevisedCall.AsPlanned(calls[call]) with { Bypassed = true };
        row = row with { Platform = row.Platform ?? calls[call].Platform };
        if (call == calls.Count - 1)
            return row with { Track = null };

        string next = DiversionFrom(train, call)?.Way(Planned).Stations[1] ?? calls[call + 1].Station;
        return row with { Track = row.Track ?? NormalTrack(calls[call].Station, next) };
    }

    /// <summary>The run with its tracks spelt out. Refuses one that does not fit its train.</summary>
    private DivertedRun Complete(DivertedRun run)
    {
        run.Diversion.Validate(Planned.Network);
        Require.That(run.Train >= 0 && run.Train < Calls.Count, $"There is no train {run.Train} to divert.");
        Train train = Planned.Trains[run.Train];
        bool isOnRoute = 0 <= run.LeavesAt && run.LeavesAt < run.RejoinsAt && run.RejoinsAt < train.Calls.Count;
        Require.That(
            isOnRoute && run.Diversion.Joins(train.Calls[run.LeavesAt].Station, train.Calls[run.RejoinsAt].Station),
            $"Train '{train.Id}' must leave and rejoin its route at the ends of diversion '{run.Diversion.Id}'."
        );
        var stations = run.Way(Planned).Stations;
        Require.That(
            run.Via.Count == stations.Count - 2,
            $"Train '{train.Id}' needs one row for each inner station of diversion '{run.Diversion.Id}'."
        );
        return run with { Via = [.. run.Via.Select(WithTrack)] };

        RevisedCall WithTrack(RevisedCall row, int i) =>
            row with
            {
                Track = row.Track ?? NormalTrack(stations[i + 1], stations[i + 2]),
            };
    }

    private void RequireSeparateDiversions(int train)
    {
        int rejoined = 0;
        foreach (DivertedRun run in DiversionsOf(train))
        {
            var legs = Enumerable.Range(run.LeavesAt, run.RejoinsAt - run.LeavesAt);
            Require.That(
                run.LeavesAt >= rejoined && legs.All(leg => Serves(train, leg)),
                $"Train '{Planned.Trains[train].Id}' is diverted where it is already diverted, or does not run."
            );
            rejoined = run.RejoinsAt;
        }
    }
}
