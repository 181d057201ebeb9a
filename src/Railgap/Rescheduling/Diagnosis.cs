using Railgap.Model;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>Explains an impossible problem: drops trains, closures and limits for as long as it stays impossible, and names the rest.</summary>
internal sealed class Diagnosis(RescheduleProblem problem, Deadline deadline)
{
    private static readonly TimeSpan Trial = TimeSpan.FromSeconds(0.5);

    private static readonly (string Name, Func<Call, Duration?> Limit, Func<Call, Call> Lift)[] CallLimits =
    [
        ("max_late", call => call.MaxLate, call => call with { MaxLate = null }),
        ("arrival_max_late", call => call.ArrivalMaxLate, call => call with { ArrivalMaxLate = null }),
        ("max_dwell", call => call.MaxDwell, call => call with { MaxDwell = null }),
    ];

    private RescheduleProblem _core = problem;

    private IReadOnlyList<Train> Trains => _core.Timetable.Trains;

    /// <param name="at">The whole problem.</param>
    /// <param name="members">Those that have no plan beside the fixed closures.</param>
    public IReadOnlyList<string> Explain(Instance at, int[] members)
    {
        _core = _core.With(
            Trains.Where((_, t) => members.Contains(at.MemberOf[at.TrainStart[t]])),
            _core.Closures.Where((closure, c) => closure.IsFixed || members.Contains(at.MemberOf[at.ClosureStart[c]]))
        );
        Shrink([.. _core.Closures.Select(closure => closure.Id)], ids =>
            _core.With(Trains, _core.Closures.Where(closure => !ids.Contains(closure.Id)))
        );
        HashSet<string> coupled =
        [
            .. Trains.SelectMany(train =>
                train
                    .Calls.Where(call => call.CoupledTo is not null)
                    .SelectMany(call => new[] { train.Id, call.CoupledTo! })
            ),
        ];
        Shrink([.. Trains.Select(train => train.Id).Except(coupled)], ids =>
            _core.With(Trains.Where(train => !ids.Contains(train.Id)), _core.Closures)
        );
        Keep(_core.With(Trains.Where(train => !coupled.Contains(train.Id)), _core.Closures));
        Keep(_core with { Until = null });
        Keep(
            new RescheduleProblem(_core.Timetable, _core.Closures)
            {
                KeepTracks = _core.KeepTracks,
                Until = _core.Until,
            }
        );
        foreach (string id in Trains.Select(train => train.Id).ToList())
        {
            if (_core.Timetable.Train(id).MaxExtension is not null)
                Keep(Change(id, train => train with { MaxExtension = null }));
            foreach (var (_, limit, lift) in CallLimits)
            {
                Shrink(
                    [
                        .. _core
                            .Timetable.Train(id)
                            .Calls.Index()
                            .Where(call => limit(call.Item) is not null)
                            .Select(call => call.Index)
                            .Reverse(),
                    ],
                    calls =>
                        Change(id, train =>
                            train.WithCalls(id, train.Calls.Select((call, i) => calls.Contains(i) ? lift(call) : call))
                        )
                );
            }
        }
        return [.. Describe()];
    }

    private RescheduleProblem Change(string id, Func<Train, Train> change) =>
        _core.With(Trains.Select(train => train.Id == id ? change(train) : train), _core.Closures);

    /// <summary>Drops all of the items if it can, and otherwise tries each half.</summary>
    private void Shrink<T>(T[] items, Func<T[], RescheduleProblem> without)
    {
        if (items.Length == 0 || deadline.HasPassed || Keep(without(items)) || items.Length == 1)
            return;
        Shrink(items[..(items.Length / 2)], without);
        Shrink(items[(items.Length / 2)..], without);
    }

    private bool Keep(RescheduleProblem smaller)
    {
        if (deadline.HasPassed)
            return false;
        var run = new SearchRun(InstanceBuilder.Build(smaller), new SearchOptions { Threads = 1 })
        {
            AnyPlanWillDo = true,
        };
        using Deadline trial = deadline.Within(Trial);
        run.Run(trial);
        if (run.Impossible is not null)
            _core = smaller;
        return run.Impossible is not null;
    }

    private IEnumerable<string> Describe()
    {
        Network network = _core.Timetable.Network;
        List<string> parties =
        [
            .. Trains.Select(train => $"train {train.Label}"),
            .. _core.Closures.Select(closure => $"closure {closure.Id}"),
        ];
        yield return $"There is no plan for {Words.List(parties, most: 12)}{(parties.Count > 1 ? " together" : "")}, even with no other trains.";
        foreach (Closure closure in _core.Closures)
        {
            string place = Words.List(
                closure
                    .Tracks.Select(t =>
                        (t.Track is null ? "" : $"track {t.Track} of ") + network.Label(network.Section(t.Section))
                    )
                    .Concat(closure.StationTracks.Select(station => $"a track at {network.Station(station).Label}"))
            );
            string when = closure.IsFixed
                ? $"from {Words.List(closure.Spans(closure.EarliestStart).Select(span => span.ToString()))}"
                : $"for {closure.Duration}, starting between {closure.EarliestStart} and {closure.LatestStart}";
            yield return $"Closure {closure.Id} takes {place} {when}"
                + (closure.After.Count > 0 ? $", after {Words.List(closure.After)}" : "")
                + (closure.NotWith.Count > 0 ? $", not with {Words.List(closure.NotWith)}" : "")
                + ".";
        }
        foreach (Train train in Trains)
        {
            List<string> limits =
            [
                .. from kind in CallLimits
                from call in train.Calls
                where kind.Limit(call) is not null
                select $"{kind.Name} {kind.Limit(call)} at {network.Station(call.Station).Label} ({call.Departure})",
            ];
            if (train.MaxExtension is not null)
                limits.Add($"max_extension {train.MaxExtension}");
            yield return $"Train {train.Label} runs from {network.Station(train.Calls[0].Station).Label} ({train.Calls[0].Departure}) to {network.Station(train.Calls[^1].Station).Label} ({train.Calls[^1].Arrival})"
                + (limits.Count > 0 ? $" and is held by {Words.List(limits)}." : ".");
        }
        foreach (Connection c in _core.Connections)
            yield return $"Train {_core.Timetable.Train(c.ToTrain).Label} must leave {network.Station(c.Station).Label} at least {c.MinTime} after {_core.Timetable.Train(c.FromTrain).Label} arrives.";
        if (_core.Until is { } until)
            yield return $"No train may run after {until} (--until).";
    }
}
