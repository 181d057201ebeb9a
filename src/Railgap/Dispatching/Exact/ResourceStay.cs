using Railgap.Dispatching.Plans;

namespace Railgap.Dispatching.Exact;

/// <summary>
/// One train's uses of one resource that no other train can come between, so one decision orders them all.
/// </summary>
/// <param name="Firsts">The uses that can begin the stay.</param>
/// <param name="Lasts">The uses that can decide when the resource is free again.</param>
internal sealed record ResourceStay(List<OperationUse> Firsts, List<OperationUse> Lasts)
{
    public int Train => Firsts[0].Train;

    /// <summary>
    /// One stay for all of a train's uses of a resource, or one for each if it can leave and come back.
    /// </summary>
    public static IEnumerable<ResourceStay> Of(OperationGraph graph, List<OperationUse> uses)
    {
        if (EnteringOperations(graph, uses) is not { } entering)
            return uses.Select(use => new ResourceStay([use], [use]));
        List<OperationUse> firsts = uses.FindAll(use => entering.Contains(use.Operation));
        List<OperationUse> lasts = uses.FindAll(use => !IsOutlasted(graph, use));
        return firsts.Count == 0 ? [] : [new ResourceStay(firsts, lasts)];
    }

    /// <summary>
    /// The operations by which the train can come to the resource. Null if some path comes to it twice.
    /// </summary>
    private static HashSet<int>? EnteringOperations(OperationGraph graph, List<OperationUse> uses)
    {
        int resource = uses[0].Resource;
        int entry = graph.Entry(uses[0].Train);
        HashSet<int> entering = [entry];
        HashSet<int> afterAUse = [];
        for (int operation = entry; operation < uses[^1].Operation; operation++)
        {
            bool holds = graph.Holds(operation, resource);
            foreach (int next in graph.Successors(operation))
            {
                if (holds || afterAUse.Contains(operation))
                    afterAUse.Add(next);
                if (holds || !graph.Holds(next, resource))
                    continue;
                if (afterAUse.Contains(operation))
                    return null;
                entering.Add(next);
            }
        }
        return entering;
    }

    /// <summary>Whether every next operation blocks the resource for at least as long as this use does.</summary>
    private static bool IsOutlasted(OperationGraph graph, OperationUse use)
    {
        foreach (int next in graph.Successors(use.Operation))
        {
            int kept = graph.UseOf(next, use.Resource);
            if (kept == OperationGraph.None || graph.Operations[next].Duration + graph.Uses[kept].Release < use.Release)
                return false;
        }
        return !graph.Operations[use.Operation].IsExit;
    }
}
