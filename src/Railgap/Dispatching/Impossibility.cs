using Railgap.Dispatching.Search;
using Railgap.Model;

namespace Railgap.Dispatching;

/// <summary>Says why a problem has no plan.</summary>
internal static class Impossibility
{
    public static IEnumerable<string> OfSingleTrains(OperationGraph graph, FreeRun freeRun) =>
        from train in Enumerable.Range(0, graph.TrainCount)
        where !freeRun.CanRun(train)
        select $"Even alone, train {train} cannot keep the latest start of operation {Words.List(Missed(graph, freeRun, train).Select(operation => $"{operation}"), last: "or")}.";

    public static string OfGroup(OperationGraph graph, IReadOnlyList<int> trains)
    {
        List<string> shared =
        [
            .. graph
                .Uses.Where(use => trains.Contains(use.Train))
                .GroupBy(use => use.Resource)
                .Where(uses =>
                    uses.DistinctBy(use => use.Train).Count() > 1
                    && uses.Any(use =>
                        graph.Operations[use.Operation] is { Latest: < OperationGraph.Never } or { IsExit: true }
                    )
                )
                .Select(uses => graph.ResourceNames[uses.Key]),
        ];
        return $"Trains {Words.List(trains.Select(train => $"{train}"))} cannot all run: in every order they deadlock or miss a latest start."
            + (shared.Count == 0 ? "" : $" They compete for {Words.List(shared)}.");
    }

    /// <summary>The operations that the train can get to, but only too late.</summary>
    private static IEnumerable<int> Missed(OperationGraph graph, FreeRun freeRun, int train)
    {
        int entry = graph.Entry(train);
        return Enumerable
            .Range(entry, graph.Exit(train) - entry)
            .Where(IsReached)
            .SelectMany(operation => graph.Successors(operation).ToArray())
            .Prepend(entry)
            .Where(operation => !IsReached(operation))
            .Distinct()
            .Select(operation => operation - entry);

        bool IsReached(int operation) => freeRun.Outlooks[operation].Earliest < OperationGraph.Never;
    }
}
