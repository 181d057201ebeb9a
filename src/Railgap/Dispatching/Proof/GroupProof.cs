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
    private readonly OperationGraph _graph;
    private readonly FreeRun _freeRun;
    private readonly Incumbent _best;
    private readonly int _seed;
    private readonly List<Group> _groups;
    private readonly Plan _scratch;
    private readonly PlanEditor _editor;

    public GroupProof(OperationGraph graph, FreeRun freeRun, Incumbent best, int seed)
    {
        (_graph, _freeRun, _best, _seed) = (graph, freeRun, best, seed);
        _groups = [.. Enumerable.Range(0, graph.TrainCount).Select(train => new Group([train]) { Bound = freeRun.LeastCost(train) })];
        _scratch = new Plan(graph);
        _editor = new PlanEditor(graph, _scratch);
    }

    /// <summary>Goes on from where the last call stopped, with the smallest group first.</summary>
    public void Advance(TimeSpan timeLimit, CancellationToken cancellation)
    {
        var clock = Stopwatch.StartNew();
        while (clock.Elapsed < timeLimit && !cancellation.IsCancellationRequested)
        {
            Schedule known = _best.Schedule!;
            if (_groups.OrderBy(g => g.Trains.Length).FirstOrDefault(g => !g.IsTooLarge && g.Bound < known.Cost(_graph, g.Trains)) is not { } group) return;
            var model = new GroupModel(_graph, _freeRun, group.Trains, known);
            group.IsTooLarge = model.IsTooLarge;
            if (model.IsTooLarge) continue;

            var (status, order, bound) = model.Solve(timeLimit - clock.Elapsed, 1, _seed, cancellation);
            group.Bound = Math.Max(group.Bound, bound);
            _best.Raise(_groups.Sum(g => g.Bound));
            if (status != Status.Optimal) return;
            if (group.Bound < known.Cost(_graph, group.Trains)) Confront(group, order!, known);
        }
    }

    private void Confront(Group group, int[] order, Schedule known)
    {
        // The model's times may idle where that is free, which would invent clashes.
        _editor.Replace(order);
        var alone = Schedule.Of(_scratch);
        _editor.Undo();

        var wanted = group.Trains.SelectMany(train => Holds(alone, train)).ToLookup(hold => hold.Resource);
        var (rival, overlap) = _groups.Where(other => other != group).Select(other => (other, Overlap(other))).DefaultIfEmpty((group, -1)).MaxBy(pair => pair.Item2);
        if (overlap < 0)
        {
            Schedule better = known.With(alone, _graph, group.Trains);
            _best.Offer(better, better.Cost(_graph, Enumerable.Range(0, _graph.TrainCount)));
            return;
        }
        _groups.RemoveAll(g => g == group || g == rival);
        _groups.Add(new Group([.. group.Trains, .. rival.Trains]) { Bound = group.Bound + rival.Bound });

        // Holds that only touch count too, since the two schedules' ranks at one time do not fit together.
        long Overlap(Group other) => other.Trains.SelectMany(train => Holds(known, train))
            .SelectMany(theirs => wanted[theirs.Resource].Select(ours => Math.Min(ours.Until, theirs.Until) - Math.Max(ours.From, theirs.From))).DefaultIfEmpty(-1).Max();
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
