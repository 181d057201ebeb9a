using System.Diagnostics;
using Railgap.Dispatching.Search;
using Railgap.Solving;

namespace Railgap.Dispatching.Proof;

/// <summary>
/// Raises the bound by splitting the trains into groups and solving each exactly, as if the others did not exist. A group that does
/// better alone than in the best plan is joined with the group in its way; if none is, its solution improves the best plan.
/// When no group does better alone, the best plan is optimal.
/// </summary>
internal sealed class GroupProof
{
    private const double MovesPerTrain = 20;

    // On a hopeless group, CP-SAT can take gigabytes within a minute.
    private const long MostBytes = 800L << 20;

    private readonly OperationGraph _graph;
    private readonly FreeRun _freeRun;
    private readonly Incumbent _best;
    private readonly int _seed;
    private readonly List<Group> _groups;
    private readonly Annealer _scratch;
    private readonly long _memoryAtStart = Environment.WorkingSet;

    public GroupProof(OperationGraph graph, FreeRun freeRun, Incumbent best, int seed)
    {
        (_graph, _freeRun, _best, _seed) = (graph, freeRun, best, seed);
        _groups =
        [
            .. Enumerable
                .Range(0, graph.TrainCount)
                .Select(train => new Group([train]) { Bound = freeRun.LeastCost(train) }),
        ];
        _scratch = new Annealer(graph, freeRun, seed);
    }

    /// <summary>Goes on from where the last call stopped, with the smallest group first.</summary>
    public void Advance(TimeSpan timeLimit, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        HashSet<Group> givenUp = [];
        while (!IsOver())
        {
            Schedule known = _best.Schedule!;
            List<Group> open = _groups.FindAll(group =>
                !group.IsTooLarge && !givenUp.Contains(group) && group.Bound < known.Cost(_graph, group.Trains)
            );
            if (open.MinBy(group => group.Trains.Length) is not { } smallest)
                return;
            Schedule? alone = SolveAlone(
                smallest,
                known,
                (timeLimit - clock.Elapsed) / Math.Min(open.Count, 2),
                IsOver,
                cancellation
            );
            _best.Raise(_groups.Sum(group => group.Bound));
            if (alone is null)
                givenUp.Add(smallest);
            else if (smallest.Bound < known.Cost(_graph, smallest.Trains))
                Confront(smallest, alone, known);
        }

        bool IsOver() => clock.Elapsed >= timeLimit || cancellation.IsCancellationRequested || _best.IsProven;
    }

    /// <summary>Raises the group's bound, and returns a plan that meets it, or null if time runs out.</summary>
    private Schedule? SolveAlone(
        Group group,
        Schedule known,
        TimeSpan timeLimit,
        Func<bool> isOver,
        CancellationToken cancellation
    )
    {
        // The exact model is slow to improve a plan, and smaller the better the plan that it starts from.
        var clock = Stopwatch.StartNew();
        Plan plan = _scratch.Plan;
        _scratch.FirstPlan.Follow(known.InOrder(group.Trains.SelectMany(train => known.Path(_graph, train))));
        for (int move = 0; move < MovesPerTrain * group.Trains.Length && plan.Cost > group.Bound && !isOver(); move++)
            _scratch.Move(cooled: 1);
        if (plan.Cost == group.Bound)
            return Schedule.Of(plan);
        if (isOver())
            return null;

        var model = new GroupModel(_graph, _freeRun, group.Trains, Schedule.Of(plan));
        group.IsTooLarge = model.IsTooLarge;
        if (model.IsTooLarge)
            return null;
        using var memory = new MemoryWatch(_memoryAtStart + MostBytes, cancellation);
        var (status, order, bound) = model.Solve(timeLimit - clock.Elapsed, 1, _seed, memory.Token);
        group.IsTooLarge = memory.IsExceeded;
        group.Bound = Math.Max(group.Bound, bound);
        if (status != Status.Optimal)
            return null;
        // The model's times may idle where that is free, which would invent clashes.
        _scratch.FirstPlan.Follow(order!);
        return Schedule.Of(plan);
    }

    private void Confront(Group group, Schedule alone, Schedule known)
    {
        var wanted = group.Trains.SelectMany(train => Holds(alone, train)).ToLookup(hold => hold.Resource);
        var (rival, overlap) = _groups
            .Where(other => other != group)
            .Select(other => (other, Overlap(other)))
            .DefaultIfEmpty((group, -1))
            .MaxBy(pair => pair.Item2);
        if (overlap < 0)
        {
            Schedule better = known.With(alone, _graph, group.Trains);
            _best.Offer(better, better.Cost(_graph, Enumerable.Range(0, _graph.TrainCount)));
            return;
        }
        _groups.RemoveAll(g => g == group || g == rival);
        _groups.Add(new Group([.. group.Trains, .. rival.Trains]) { Bound = group.Bound + rival.Bound });

        // Holds that only touch count too, since the two schedules' ranks at one time do not fit together.
        long Overlap(Group other) =>
            other
                .Trains.SelectMany(train => Holds(known, train))
                .SelectMany(theirs =>
                    wanted[theirs.Resource]
                        .Select(ours => Math.Min(ours.Until, theirs.Until) - Math.Max(ours.From, theirs.From))
                )
                .DefaultIfEmpty(-1)
                .Max();
    }

    private IEnumerable<(int Resource, long From, long Until)> Holds(Schedule schedule, int train)
    {
        int[] path = [.. schedule.Path(_graph, train)];
        for (int i = 0; i < path.Length; i++)
        {
            long end = i + 1 < path.Length ? schedule.Start(path[i + 1]) : OperationGraph.Never;
            for (int use = _graph.Operations[path[i]].FirstUse; use < _graph.Operations[path[i]].EndUse; use++)
                yield return (_graph.Uses[use].Resource, schedule.Start(path[i]), end + _graph.Uses[use].Release);
        }
    }

    private sealed class Group(int[] trains)
    {
        public int[] Trains => trains;

        public long Bound { get; set; }

        public bool IsTooLarge { get; set; }
    }
}
