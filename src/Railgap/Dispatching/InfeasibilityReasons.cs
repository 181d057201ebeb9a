using Railgap.Dispatching.Plans;
using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>Says why a dispatching problem has no plan.</summary>
internal static class InfeasibilityReasons
{
    /// <summary>A sentence for each train that cannot run even with the railway to itself.</summary>
    public static IEnumerable<string> OfSingleTrains(DispatchContext context)
    {
        foreach (int train in context.Graph.Trains.Where(train => !context.FreeRunning.CanRun(train)))
        {
            var missed = ReachedTooLate(context, train).Select(operation => $"{operation}");
            string operations = Words.List(missed, last: "or");
            yield return $"Even alone, train {train} cannot keep the latest start of operation {operations}.";
        }
    }

    /// <summary>The sentence for trains that are proven not to fit together.</summary>
    public static string OfGroup(OperationGraph graph, IReadOnlyList<int> trains)
    {
        List<string> contested =
        [
            .. from use in graph.Uses
            where trains.Contains(use.Train)
            group use by use.Resource into uses
            where uses.DistinctBy(use => use.Train).Count() > 1 && uses.Any(CannotGiveWay)
            select graph.ResourceNames[uses.Key],
        ];
        string names = Words.List(trains.Select(train => $"{train}"));
        string reason = $"Trains {names} cannot all run: in every order they deadlock or miss a latest start.";
        return contested.Count == 0 ? reason : $"{reason} They compete for {Words.List(contested)}.";

        bool CannotGiveWay(OperationUse use) =>
            graph.Operations[use.Operation] is { HasLatestStart: true } or { IsExit: true };
    }

    /// <summary>The operations that the train can get to, but only too late, by their places in its list.</summary>
    private static IEnumerable<int> ReachedTooLate(DispatchContext context, int train)
    {
        OperationGraph graph = context.Graph;
        var next = graph.OperationsOf(train).Where(IsReached).SelectMany(from => graph.Successors(from).ToArray());
        var missed = next.Prepend(graph.Entry(train)).Where(operation => !IsReached(operation));
        return missed.Distinct().Select(operation => operation - graph.Entry(train));

        bool IsReached(int operation) => context.FreeRunning[operation].IsReached;
    }
}
