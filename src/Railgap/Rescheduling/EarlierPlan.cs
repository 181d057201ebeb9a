using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>
/// A plan that is rescheduled again. The new step is solved on the trains as they now run, so it keeps the earlier
/// delays, cancellations and diversions. Its answer is then laid on the published timetable, which stays the baseline.
/// </summary>
internal sealed class EarlierPlan
{
    private readonly RescheduleProblem _published;
    private readonly RevisedTimetable _plan;

    /// <summary>For each published train, its parts that still run, in running order.</summary>
    private readonly List<RunningPart>[] _parts;

    /// <param name="published">The published timetable, with the closures that the plan made room for.</param>
    /// <param name="plan">A revision of that timetable.</param>
    public EarlierPlan(RescheduleProblem published, RevisedTimetable plan)
    {
        _published = published;
        _plan = plan;
        _parts = new List<RunningPart>[plan.Calls.Count];
        int running = 0;
        for (int train = 0; train < _parts.Length; train++)
            _parts[train] = [.. plan.Parts(train).Select(part => new RunningPart(running++, plan.Route(train, part)))];

        Timetable timetable = plan.ToTimetable();
        var connections = published.Connections.SelectMany(connection => BetweenParts(connection, timetable));
        Running = new RescheduleProblem(timetable, published.Closures, connections)
        {
            Diversions = published.Diversions,
        };
    }

    /// <summary>The trains as they now run, with what is left of their limits.</summary>
    public RescheduleProblem Running { get; }

    /// <summary>
    /// Fits a problem on the <see cref="Running"/> trains to the baseline. Its limit on delay then counts from the
    /// published times. No train may turn or branch off in the middle of a diversion, where it has no published row.
    /// </summary>
    public RescheduleProblem ToSolve(RescheduleProblem step)
    {
        List<RunningPart> parts = [.. _parts.SelectMany(ofTrain => ofTrain)];
        var visits = parts.SelectMany(part => part.Route);
        HashSet<string> onDiversions = [.. visits.Where(visit => visit.Index is null).Select(visit => visit.Station)];

        Network network = step.Timetable.Network;
        var stations = network.Stations.Select(station =>
            onDiversions.Contains(station.Id) ? station with { AllowsTurning = false } : station
        );
        var trains = step.Timetable.Trains.Zip(parts, (train, part) => WithDelayLeft(train, part, step.MaxDelay));
        return step.With(new Network(stations, network.Sections), trains, step.Closures) with
        {
            AllowCancelling = step.AllowCancelling,
            Diversions = [.. step.Diversions.Where(HasPublishedEnds)],
        };

        bool HasPublishedEnds(Diversion way) =>
            !onDiversions.Contains(way.Stations[0]) && !onDiversions.Contains(way.Stations[^1]);
    }

    /// <summary>
    /// The earlier plan and the step together, against the published timetable. Its objective is their whole cost,
    /// which nothing bounds: one search for all closures at once might have done better.
    /// </summary>
    /// <param name="step">A result for the <see cref="Running"/> trains. One with no plan is returned as it is.</param>
    public RescheduleResult Total(RescheduleResult step)
    {
        if (step.Timetable is not { } moved)
            return step;
        var trains = Enumerable.Range(0, _parts.Length);
        var rows = trains.Select(train => RowsAfter(moved, train));
        var diversions = trains.SelectMany(train => DiversionsAfter(moved, train));
        var total = new RevisedTimetable(PublishedAsAsked(moved.Planned), rows, diversions);

        var causes = step.Effects.ToDictionary(effect => effect.Train.Id, effect => effect.Closures);
        List<TrainEffect> effects = [.. TrainEffect.OfChanged(total).Select(WithCauses)];
        return step with
        {
            Status = Status.Feasible,
            Objective = effects.Sum(effect => effect.Cost),
            Bound = null,
            Timetable = total,
            Effects = effects,
        };

        // A saved plan does not say which closure held a train up through others, only which it met itself.
        TrainEffect WithCauses(TrainEffect effect)
        {
            var earlier = _published.Closures.Where(closure => total.Planned.Legs(effect.Train).Any(closure.CouldMeet));
            var ids = _parts[total.Planned.TrainIndex(effect.Train.Id)].Select(part => RunningId(part, moved.Planned));
            var now = ids.SelectMany(id => causes.GetValueOrDefault(id, []));
            return effect with { Closures = [.. earlier.Select(closure => closure.Id).Union(now)] };
        }
    }

    /// <summary>
    /// The rules that a <see cref="Total"/> breaks and the earlier plan did not. A few rules speak of the planned
    /// times, so a step can keep them for the trains as they ran and yet break them for the published ones.
    /// </summary>
    public IEnumerable<Conflict> NewConflicts(RescheduleResult total)
    {
        var conflicts = RevisionChecker.Check(total.Timetable!, total.Closures, _published.Connections);
        if (conflicts.Count == 0)
            return [];
        var before = RevisionChecker.Check(_plan, _published.Closures, _published.Connections);
        return conflicts.ExceptBy(before.Select(Kind), Kind);

        static (string, string, string) Kind(Conflict conflict) =>
            (conflict.Rule, conflict.Place, string.Join('\n', conflict.Trains));
    }

    private static string RunningId(RunningPart part, Timetable running) => running.Trains[part.Index].Id;

    /// <summary>A train that is already later than the limit keeps its times, but gets no later.</summary>
    private static Train WithDelayLeft(Train train, RunningPart part, Duration? maxDelay)
    {
        if (maxDelay is not { } limit)
            return train;
        return train.WithCalls(train.Id, train.Calls.Zip(part.Route, Limited));

        Call Limited(Call call, Visit visit)
        {
            Duration left = Duration.Max(Duration.Zero, limit - DelayAt(visit));
            return call with { MaxLate = Duration.Tighter(call.MaxLate, left) };
        }
    }

    private static Duration DelayAt(Visit visit) => visit.Row.Departure - visit.Planned.Departure;

    /// <summary>The connection between the parts that make its two calls; nothing if it has lapsed.</summary>
    private IEnumerable<Connection> BetweenParts(Connection connection, Timetable running)
    {
        var (arrivingCall, leavingCall) = connection.Calls(_plan.Planned)!.Value;
        foreach (RunningPart arriving in _parts[_plan.Planned.TrainIndex(connection.FromTrain)])
        {
            foreach (RunningPart leaving in _parts[_plan.Planned.TrainIndex(connection.ToTrain)])
            {
                var candidate = connection with
                {
                    FromTrain = RunningId(arriving, running),
                    ToTrain = RunningId(leaving, running),
                };
                if (candidate.Calls(running) == (arriving.PositionOf(arrivingCall), leaving.PositionOf(leavingCall)))
                    yield return candidate;
            }
        }
    }

    private RevisedCall[] RowsAfter(RevisedTimetable moved, int train)
    {
        var published = _plan.Planned.Trains[train].Calls;
        RevisedCall[] rows = [.. _plan.Calls[train]];
        foreach (RunningPart part in _parts[train])
        {
            // The last visit that has a published row. Only the rows that a diversion goes round have no visit.
            int previous = 0;
            foreach (var (position, visit) in part.Route.Index().Where(visit => visit.Item.Index is not null))
            {
                int call = visit.Index!.Value;
                bool isAfterGap = position > 0 && !moved.Serves(part.Index, previous);
                for (int bypassed = part.Route[previous].Index!.Value + 1; bypassed < call; bypassed++)
                    rows[bypassed] = RevisedCall.AsPlanned(published[bypassed]) with { Cancelled = isAfterGap };
                rows[call] = RowAfter(visit, moved.Calls[part.Index][position], startsAfresh: isAfterGap);
                previous = position;
            }
        }
        return rows;
    }

    private static RevisedCall RowAfter(Visit visit, RevisedCall row, bool startsAfresh)
    {
        // The revised timetable marks the bypassed rows itself, from its diversions.
        if (!row.IsMade)
            return RevisedCall.AsPlanned(visit.Planned) with { Cancelled = row.Cancelled };
        // A train that now starts here stands only as published, without the wait of the earlier plan.
        if (startsAfresh)
            row = row with { Arrival = row.Departure - visit.Planned.Dwell };
        if (visit.Onward is null)
            return row with { Track = visit.Row.Track, EndsHere = visit.Row.EndsHere };
        // Turned short where it used to leave its route, it no longer takes a track of the diversion.
        return row.EndsHere ? row with { Track = visit.Planned.Track } : row;
    }

    private IEnumerable<DivertedRun> DiversionsAfter(RevisedTimetable moved, int train)
    {
        foreach (RunningPart part in _parts[train])
        {
            foreach (DivertedRun run in moved.DiversionsOf(part.Index))
            {
                int leavesAt = part.Route[run.LeavesAt].Index!.Value;
                int rejoinsAt = part.Route[run.RejoinsAt].Index!.Value;
                yield return run with
                {
                    Train = train,
                    LeavesAt = leavesAt,
                    RejoinsAt = rejoinsAt,
                };
            }
            foreach (DivertedRun run in _plan.DiversionsOf(train))
            {
                int leaves = part.PositionOf(run.LeavesAt);
                if (leaves >= 0 && moved.RunsPlannedLeg(part.Index, leaves))
                    yield return run with
                    {
                        Via = [.. moved.Calls[part.Index].Skip(leaves + 1).Take(run.Via.Count)],
                    };
            }
        }
    }

    /// <summary>
    /// The published timetable with what the step's options have set, such as limits and turning stations.
    /// </summary>
    private Timetable PublishedAsAsked(Timetable asked)
    {
        var stations = asked.Network.Stations.Zip(_plan.Planned.Network.Stations, (now, before) =>
            now with
            {
                AllowsTurning = now.AllowsTurning || before.AllowsTurning,
            }
        );
        List<Train> trains = [.. _plan.Planned.Trains.Select((train, index) => AsAsked(train, _parts[index], asked))];
        return new Timetable(new Network(stations, asked.Network.Sections), UnitLinks.WithoutBroken(trains));
    }

    private Train AsAsked(Train published, List<RunningPart> parts, Timetable asked)
    {
        Call[] calls = [.. published.Calls.Select(call => call with { MaxLate = published.MaxLateAt(call) })];
        foreach (RunningPart part in parts)
        {
            foreach (var (position, visit) in part.Route.Index())
            {
                Duration? limit = asked.Trains[part.Index].Calls[position].MaxLate;
                Duration? unchanged = Running.Timetable.Trains[part.Index].Calls[position].MaxLate;
                if (visit.Index is { } call && limit != unchanged)
                    calls[call] = calls[call] with
                    {
                        MaxLate = Duration.Max(Duration.Zero, limit!.Value + DelayAt(visit)),
                    };
            }
        }
        if (parts.Count == 0)
            return published.WithCalls(published.Id, calls);

        // The usual penalty goes by the number of calls, of which a part has fewer.
        Train first = asked.Trains[parts[0].Index];
        bool hasUsualPenalty = first.CancelPenalty == RescheduleProblem.Penalty(first with { CancelPenalty = null });
        return first.WithCalls(published.Id, calls) with
        {
            MaxExtension = published.MaxExtension,
            HasLastDeparture = published.HasLastDeparture,
            NextTrain = published.NextTrain ?? asked.Trains[parts[^1].Index].NextTrain,
            CancelPenalty = hasUsualPenalty ? RescheduleProblem.Penalty(published) : first.CancelPenalty,
        };
    }

    /// <summary>
    /// One of the <see cref="Running"/> trains, by its index, and the published call behind each of its own.
    /// </summary>
    private sealed record RunningPart(int Index, List<Visit> Route)
    {
        /// <summary>Negative if the part does not make that published call.</summary>
        public int PositionOf(int call) => Route.FindIndex(visit => visit.Index == call);
    }
}
