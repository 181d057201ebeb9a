using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Scheduling;

internal sealed partial class Schedule
{
    /// <summary>Lets a closure start only within a range, which must not begin before its present start.</summary>
    public bool Confine(StartWindow range)
    {
        var (closure, from, to) = range;
        if (!IsOpen(closure))
            Open(closure.Routes[Route.Planned]);
        _latestStarts[closure.Index] = to;
        return Apply([
            Decision.Precede(Arc.NotBefore(closure.Start, from)),
            Decision.Precede(Arc.NotAfter(closure.Start, to)),
        ]);
    }

    /// <summary>
    /// Puts a closure at the beginning of any range, and has the trains checked that it leaves and meets.
    /// </summary>
    public void Relocate(StartWindow range)
    {
        CheckTrainsAt(range.Closure);
        Load(range.Closure, JobPath.AsPlanned);
        Open(range.Closure.Routes[Route.Planned]);
        Cost += Cost.OfLaterClosure(range.From - range.Closure.EarliestStart);
        _times[range.Closure.Start] = range.From;
        Confine(range);
        Agenda.Add(range.Closure);
        CheckTrainsAt(range.Closure);
    }

    /// <summary>
    /// Asks for the trains to be checked that are now on a closure's resources while it is under way.
    /// </summary>
    public void CheckTrainsAt(ClosureJob closure)
    {
        foreach (ClosureBlock block in closure.Blocks)
        {
            var (start, end) = SpanOf(block.Time);
            CheckTrainsOn(block.Resource, start, end);
        }
    }

    /// <summary>A closure that moves can only matter to the trains that its start or its end passes over.</summary>
    private void CheckTrainsAtEdges(ClosureJob closure, long from, long to)
    {
        foreach (ClosureBlock block in closure.Blocks)
        {
            CheckTrainsOn(block.Resource, from + block.Time.StartOffset, to + block.Time.StartOffset);
            CheckTrainsOn(block.Resource, from + block.Time.EndOffset, to + block.Time.EndOffset);
        }
    }

    private void CheckTrainsOn(Resource resource, long start, long end)
    {
        foreach (int use in resource.UsesNear(this, start, end))
        {
            ref readonly Reservation used = ref Graph.Uses[use];
            var (from, to) = SpanOf(used.Time);
            if (from <= end && start <= to && IsActive(use))
                Agenda.Add(Graph.Jobs[used.Job], TimingOf(used.StartEvent).FirstWatch);
        }
    }
}
