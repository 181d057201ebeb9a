using Railgap.Dispatching.Search;
using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Proof;

/// <summary>Uses of one resource by one train that no other train can come between, so that one decision orders them all.</summary>
/// <param name="Firsts">The uses that can begin the stay.</param>
/// <param name="Lasts">The uses that can decide when the resource is free again.</param>
internal sealed record Stay(List<Use> Firsts, List<Use> Lasts)
{
    public int Train => Firsts[0].Train;

    /// <summary>One stay for all of a train's uses of a resource; but one for each, if the train can leave the resource and come back.</summary>
    public static IEnumerable<Stay> Of(OperationGraph graph, List<Use> uses)
    {
        int resource = uses[0].Resource;
        HashSet<int> hasBeenThere = [],
            entered = [graph.Entry(uses[0].Train)];
        for (int operation = graph.Entry(uses[0].Train); operation < uses[^1].Operation; operation++)
        {
            bool holds = graph.UseOf(operation, resource) >= 0;
            foreach (int next in graph.Successors(operation))
            {
                if (holds || hasBeenThere.Contains(operation))
                    hasBeenThere.Add(next);
                if (holds || graph.UseOf(next, resource) < 0)
                    continue;
                if (hasBeenThere.Contains(operation))
                    return uses.Select(use => new Stay([use], [use]));
                entered.Add(next);
            }
        }
        List<Use> firsts = uses.FindAll(use => entered.Contains(use.Operation));
        return firsts.Count == 0 ? [] : [new Stay(firsts, uses.FindAll(use => !IsOutlasted(graph, use)))];
    }

    private static bool IsOutlasted(OperationGraph graph, Use use)
    {
        foreach (int next in graph.Successors(use.Operation))
        {
            int kept = graph.UseOf(next, use.Resource);
            if (kept < 0 || graph.Operations[next].Duration + graph.Uses[kept].Release < use.Release)
                return false;
        }
        return !graph.Operations[use.Operation].IsExit;
    }
}
