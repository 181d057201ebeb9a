using Railgap.Solving;

namespace Railgap.Rescheduling.Graph;

/// <summary>Lists the routes of a job: cancelling, short turns and diversions. Coupled trains go together.</summary>
internal sealed class RouteChoices(TrainJob job, EventGraph graph, WorksIndex works)
{
    /// <summary>The routes double with each further turning station at the works, so the list must end.</summary>
    private const int MostRoutes = 300;

    private readonly List<Route> _routes = [new Route(job, Route.Planned)];

    /// <summary>False if the list was cut off.</summary>
    public bool IsComplete { get; private set; } = true;

    public Route[] List()
    {
        if (graph.AllowsOnlyDelay || job.Trains.Any(train => train.Train.IsLocked))
            return [.. _routes];
        if (job.Trains.All(train => train.Train.CancelPenalty is not null))
            _routes.Add(new Route(job, _routes.Count) { IsCancelled = true });

        List<Change> changes =
        [
            .. OmissibleStretches().Select(legs => new Change(legs, Detour: null)),
            .. job
                .Trains.SelectMany(train => train.Detours)
                .Select(detour => new Change([.. detour.ReplacedLegs], detour)),
        ];
        foreach (List<Change> taken in Combinations(changes))
        {
            if (_routes.Count == MostRoutes)
            {
                IsComplete = false;
                break;
            }
            _routes.Add(ToRoute(taken));
        }
        return [.. _routes];
    }

    /// <summary>All sets of changes that share no leg. The likeliest come first: unbroken rows of them.</summary>
    private static IEnumerable<List<Change>> Combinations(List<Change> changes)
    {
        for (int length = changes.Count; length > 0; length--)
        {
            for (int first = 0; first + length <= changes.Count; first++)
            {
                List<Change> row = changes.GetRange(first, length);
                if (row.Sum(change => change.Legs.Length) == row.SelectMany(change => change.Legs).Distinct().Count())
                    yield return row;
            }
        }
        foreach (List<int> indexes in Extend([], from: 0))
        {
            bool isRow = indexes[^1] - indexes[0] == indexes.Count - 1;
            if (!isRow)
                yield return [.. indexes.Select(index => changes[index])];
        }

        IEnumerable<List<int>> Extend(List<int> taken, int from)
        {
            for (int next = from; next < changes.Count; next++)
            {
                if (taken.Exists(index => changes[index].Legs.Intersect(changes[next].Legs).Any()))
                    continue;
                List<int> more = [.. taken, next];
                foreach (List<int> set in Extend(more, next + 1).Prepend(more))
                    yield return set;
            }
        }
    }

    private Route ToRoute(List<Change> taken) =>
        new(job, _routes.Count)
        {
            OmittedLegs = [.. taken.Where(change => change.Detour is null).SelectMany(change => change.Legs)],
            Detours = [.. taken.Select(change => change.Detour).OfType<Detour>()],
        };

    /// <summary>The stretches from one turning station to the next on which the job could meet works.</summary>
    private IEnumerable<int[]> OmissibleStretches()
    {
        if (!works.AllowsTurning || !job.Trains.Any(train => works.LegsThatCouldMeet(train.Train).Any()))
            return [];
        List<(TrainEvents Train, int Call)> legs =
        [
            .. job.Trains.SelectMany(train => Enumerable.Range(0, train.LastCall), (train, call) => (train, call)),
        ];
        var stretches = new Partition(job.EventCount);
        foreach (var (train, call) in legs)
        {
            int leg = train.Departure(call);
            stretches.Join(Local(leg), Local(job.MovementOf(leg)));
            if (call > 0 && !graph.Network.Station(train.Train.Calls[call].Station).AllowsTurning)
                stretches.Join(Local(leg), Local(train.Departure(call - 1)));
        }
        HashSet<int> atWorks =
        [
            .. job.Trains.SelectMany(train => works.LegsThatCouldMeet(train.Train).Select(train.Departure)),
        ];
        return from stretch in legs.GroupBy(leg => stretches.Root(Local(leg.Train.Departure(leg.Call))))
            let departures = stretch.Select(leg => leg.Train.Departure(leg.Call)).ToArray()
            where departures.Any(atWorks.Contains) && !StrandsPortions([.. stretch])
            select departures;

        int Local(int @event) => @event - job.FirstEvent;
    }

    /// <summary>Without the stretch, trains that join or split at its end would stand there on a track each.</summary>
    private bool StrandsPortions(List<(TrainEvents Train, int Call)> stretch)
    {
        foreach (var coupled in stretch.GroupBy(leg => job.MovementOf(leg.Train.Departure(leg.Call))))
        {
            if (MovementsOutside(coupled, step: -1) > 1 || MovementsOutside(coupled, step: 1) > 1)
                return true;
        }
        return false;

        int MovementsOutside(IEnumerable<(TrainEvents Train, int Call)> legs, int step) =>
            legs.Select(leg => (leg.Train, Call: leg.Call + step))
                .Where(leg => leg.Call >= 0 && leg.Call < leg.Train.LastCall && !stretch.Contains(leg))
                .DistinctBy(leg => job.MovementOf(leg.Train.Departure(leg.Call)))
                .Count();
    }

    /// <summary>Planned legs that are left out, or replaced by a detour.</summary>
    private sealed record Change(int[] Legs, Detour? Detour);
}
