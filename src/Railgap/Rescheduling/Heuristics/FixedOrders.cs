using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Heuristics;

/// <summary>
/// Hojda's heuristics AP and AU: fix the order on each track by best insertion, then the order of arrival at each
/// station, and take the cheapest times that fit. Orders that were chosen apart can contradict each other. If they do,
/// they are fixed again, and those that leave no valid timetable are skipped.
/// </summary>
internal sealed class FixedOrders
{
    private const string Advice = "That does not prove the problem impossible: try --method search.";

    /// <summary>The work allowed for showing that some orders leave a valid timetable.</summary>
    private const long StepsToComplete = 400_000;

    private readonly SearchContext _context;
    private readonly EventGraph _graph;
    private readonly Deadline _deadline;
    private readonly Schedule _schedule;
    private readonly TreeSearch _tree;
    private readonly BestInsertion _insertion;

    private FixedOrders(SearchContext context, RescheduleMethod method, Deadline deadline)
    {
        (_context, _graph, _deadline) = (context, context.Graph, deadline);
        _schedule = new Schedule(_graph, new WorkCounter());
        _tree = new TreeSearch(_schedule);
        _insertion = new BestInsertion(_graph, method, deadline);
    }

    /// <summary>A plan, or why there is none.</summary>
    /// <param name="context">The problem, on a graph that allows only delay.</param>
    /// <param name="method">AP or AU.</param>
    /// <param name="deadline">When to give up.</param>
    public static (Plan? Plan, string Failure) Solve(SearchContext context, RescheduleMethod method, Deadline deadline)
    {
        string name = method.ToString().ToUpperInvariant();
        if (context.Graph.Closures.Any(closure => closure.Blocks.Exists(block => block.ExtraRun > 0)))
            return (null, $"{name} keeps running times, so it cannot plan a speed restriction. Use --method search.");
        Plan? plan = new FixedOrders(context, method, deadline).Run();
        string failure = deadline.HasPassed
            ? $"Time ran out before {name} had fixed its orders. Raise --time-limit."
            : $"The orders that {name} fixed admit no plan. {Advice}";
        return (plan, failure);
    }

    private Plan? Run()
    {
        List<Arc[]> orders = [.. _insertion.TrackOrders(), .. _insertion.StationOrders()];
        if (_deadline.HasPassed)
            return null;
        Checkpoint asPlanned = _schedule.Mark();
        if (OpenAll() && orders.TrueForAll(Fix) && Complete(guide: null, asPlanned) is { } plan)
            return plan;
        _schedule.Rewind(asPlanned);
        return FixSkipping(orders, asPlanned);
    }

    /// <summary>
    /// Keeps a valid timetable at hand that agrees with all orders fixed so far, so that it cannot get stuck.
    /// </summary>
    private Plan? FixSkipping(List<Arc[]> orders, Checkpoint asPlanned)
    {
        if (FirstComeFirstServed() is not { } plan || !OpenAll())
            return null;
        var guide = new Guide(_graph) { CoversPlanned = true };
        foreach (Arc[] order in orders.TakeWhile(_ => !_deadline.HasPassed))
        {
            Checkpoint before = _schedule.Mark();
            guide.Follow(plan);
            Plan? agreeing = null;
            if (Fix(order))
                agreeing = order.All(guide.Keeps) ? plan : Complete(guide, asPlanned) ?? Complete(null, asPlanned);
            if (agreeing is null)
                _schedule.Rewind(before);
            plan = agreeing ?? plan;
        }
        guide.Follow(plan);
        return _deadline.HasPassed ? null : Complete(guide, asPlanned) ?? plan;
    }

    private Plan? FirstComeFirstServed()
    {
        var builder = new PlanBuilder(_context, _schedule);
        List<StartWindow> starts = [.. _context.MovableClosures.Select(StartWindow.Whole)];
        List<Job> trains = [.. _context.Episodes(starts).SelectMany(episode => episode.Trains)];
        var request = new BuildRequest(Plan.AsPlanned, trains, starts, BeamShape.Plain(width: 1));
        bool hasEnded = builder.Build(request).All(_ => !_deadline.HasPassed);
        return hasEnded ? builder.Result : null;
    }

    private bool OpenAll()
    {
        foreach (Job job in _graph.Jobs)
            _schedule.Agenda.Add(job);
        var closed = _graph.Jobs.Where(job => !job.IsFixed);
        return _schedule.Apply([.. closed.Select(job => Decision.Take(job.Routes[Route.Planned]))]);
    }

    private bool Fix(Arc[] order) => _schedule.Apply([.. order.Select(Decision.Precede)]);

    /// <summary>The first valid timetable with the orders fixed so far. The schedule is left as it was.</summary>
    private Plan? Complete(Guide? guide, Checkpoint asPlanned)
    {
        Checkpoint before = _schedule.Mark();
        _tree.Guide = guide;
        _tree.Start(Cost.Unlimited);
        long steps = StepsToComplete + 10L * _graph.Planned.Length;
        bool isFound = _tree.Continue(_schedule.Work.Steps + steps) == TreeState.Found;
        Plan? plan = isFound ? Plan.AsPlanned.With(_schedule.ChangesSince(asPlanned)) : null;
        _schedule.Rewind(before);
        return plan;
    }
}
