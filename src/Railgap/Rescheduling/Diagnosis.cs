using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>
/// Explains an impossible problem. It drops trains, closures, rules and limits for as long as the problem stays
/// impossible; <see cref="ImpossibilityWords"/> names what is left.
/// </summary>
internal sealed class Diagnosis(RescheduleProblem problem, Deadline deadline)
{
    private const int MostTrials = 400;

    private static readonly RescheduleOptions Trial = new() { Threads = 1, Effort = 0.05 };

    /// <summary>The limits of a call that can make a problem impossible, by their columns.</summary>
    public static readonly (string Column, Func<Call, Duration?> Limit, Func<Call, Call> Lift)[] CallLimits =
    [
        ("max_late", call => call.MaxLate, call => call with { MaxLate = null }),
        ("arrival_max_late", call => call.ArrivalMaxLate, call => call with { ArrivalMaxLate = null }),
        ("max_dwell", call => call.MaxDwell, call => call with { MaxDwell = null }),
    ];

    private static readonly Func<Train, Train>[] TrainLifts =
    [
        train => train with { IsLocked = false },
        train => train with { MaxExtension = null },
        train => train with { NextTrain = null },
        train => train with { Braking = Duration.Zero, Starting = Duration.Zero },
    ];

    private RescheduleProblem _core = problem;
    private int _trials;

    private IReadOnlyList<Train> Trains => _core.Timetable.Trains;

    private Network Network => _core.Timetable.Network;

    /// <param name="jobs">Those that have no plan beside the fixed closures.</param>
    public IReadOnlyList<string> Explain(IReadOnlyList<Job> jobs)
    {
        HashSet<string> trains =
        [
            .. jobs.OfType<TrainJob>().SelectMany(job => job.Trains, (_, train) => train.Train.Id),
        ];
        HashSet<string> movable = [.. jobs.OfType<ClosureJob>().Select(job => job.Closure.Id)];
        var closures = _core.Closures.Where(closure => closure.IsFixed || movable.Contains(closure.Id));
        _core = _core.With(Trains.Where(train => trains.Contains(train.Id) || BringsUnit(train)), closures);

        LiftStations(station => station.SpareUnits is not null, station => station with { SpareUnits = null });
        DropClosuresAndTrains();
        Keep(_core with { Until = null });
        Keep(
            new RescheduleProblem(_core.Timetable, _core.Closures)
            {
                Diversions = _core.Diversions,
                KeepTracks = _core.KeepTracks,
                Until = _core.Until,
            }
        );
        LiftStations(station => !station.HasCrossover, station => station with { HasCrossover = true });
        LiftStations(
            station => station.Platforms.Count > 0 && !IsClosed(station),
            station => station with { Platforms = [] }
        );
        LiftMargins();
        foreach (string id in Trains.Select(train => train.Id).ToList())
            LiftLimits(id);
        return [.. new ImpossibilityWords(_core).Sentences()];
    }

    /// <summary>Without such a train there would be fewer units, so dropping it would not make things easier.</summary>
    private bool BringsUnit(Train train) =>
        train
            .Calls.Skip(1)
            .Select(call => Network.Station(call.Station))
            .Any(station =>
                station.SpareUnits is not null && (station.AllowsTurning || station.Id == train.Calls[^1].Station)
            );

    private bool IsClosed(Station station) =>
        _core.Closures.Any(closure => closure.Platforms.Any(platform => platform.Station == station.Id));

    private void DropClosuresAndTrains()
    {
        Shrink([.. _core.Closures.Select(closure => closure.Id)], ids =>
            _core.With(Trains, _core.Closures.Where(closure => !ids.Contains(closure.Id)))
        );
        HashSet<string> coupled =
        [
            .. from train in Trains
            from call in train.Calls
            where call.CoupledTo is not null
            from id in new[] { train.Id, call.CoupledTo }
            select id,
        ];
        Shrink([.. Trains.Where(train => !BringsUnit(train)).Select(train => train.Id).Except(coupled)], Without);
        if (coupled.Count > 0)
            Keep(Without([.. coupled]));

        RescheduleProblem Without(string[] ids) =>
            _core.With(Trains.Where(train => !ids.Contains(train.Id)), _core.Closures);
    }

    private void LiftStations(Func<Station, bool> hasRule, Func<Station, Station> lift) =>
        Shrink([.. Network.Stations.Where(hasRule)], lifted =>
            On(new Network(Network.Stations.Select(s => lifted.Contains(s) ? lift(s) : s), Network.Sections))
        );

    private void LiftMargins() =>
        Shrink([.. Network.Sections.Where(section => section.Margin > Duration.Zero)], lifted =>
        {
            HashSet<Section> plain = [.. lifted];
            var sections = Network.Sections.Select(s => plain.Contains(s) ? s with { Margin = Duration.Zero } : s);
            return On(new Network(Network.Stations, sections));
        });

    private RescheduleProblem On(Network network) => _core.With(network, Trains, _core.Closures);

    private void LiftLimits(string id)
    {
        foreach (var lift in TrainLifts.Where(lift => lift(_core.Timetable.Train(id)) != _core.Timetable.Train(id)))
            Keep(Change(id, lift));
        foreach (var (_, limit, lift) in CallLimits)
        {
            var limited = _core.Timetable.Train(id).Calls.Index().Where(call => limit(call.Item) is not null);
            Shrink([.. limited.Select(call => call.Index).Reverse()], calls =>
                Change(id, train =>
                    train.WithCalls(id, train.Calls.Select((call, i) => calls.Contains(i) ? lift(call) : call))
                )
            );
        }
    }

    private RescheduleProblem Change(string id, Func<Train, Train> change) =>
        _core.With(Trains.Select(train => train.Id == id ? change(train) : train), _core.Closures);

    /// <summary>Drops all of the items if it can, and otherwise tries each half.</summary>
    private void Shrink<T>(T[] items, Func<T[], RescheduleProblem> without)
    {
        if (items.Length == 0 || IsSpent || Keep(without(items)) || items.Length == 1)
            return;
        Shrink(items[..(items.Length / 2)], without);
        Shrink(items[(items.Length / 2)..], without);
    }

    private bool IsSpent => _trials >= MostTrials || deadline.HasPassed;

    /// <summary>Goes on with an easier problem if that is impossible too.</summary>
    private bool Keep(RescheduleProblem easier)
    {
        if (IsSpent)
            return false;
        _trials++;
        var run = new SearchRun(SearchContext.Of(easier), Trial) { AnyPlanWillDo = true };
        run.Run(deadline);
        if (run.Impossible is not null)
            _core = easier;
        return run.Impossible is not null;
    }
}
