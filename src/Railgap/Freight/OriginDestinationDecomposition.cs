using Railgap.Freight.Chains;
using Railgap.Freight.Search;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>
/// Ignatov's algorithm: the trains of one origin and destination at a time, each group solved exactly on the slots
/// left.
/// </summary>
internal static class OriginDestinationDecomposition
{
    public static FreightResult Solve(
        SlotCatalogue catalogue,
        IntegerCosts costs,
        Time[] starts,
        FreightOptions options,
        Deadline deadline
    )
    {
        // Both the grouping and the sort keep the order of rows, which breaks ties as the paper does.
        var byEnds = catalogue.Problem.Trains.GroupBy(train => (train.From, train.To));
        List<FreightTrain[]> groups = [.. byEnds.Select(group => group.ToArray()).OrderBy(group => group.Length)];

        int[] room = [.. catalogue.Room];
        List<FreightPath> paths = [];
        long bound = 0;
        foreach (var (index, group) in groups.Index())
        {
            AllocationProblem part = ProblemOf(group, room);
            if (part.TrainCount < group.Length)
                return Failure(catalogue.Problem, groups, index);
            FreightIncumbent found = new IndependenceDetection(part, starts, FreightAim.AllOrNone).Run(deadline);
            if (found.LeftOutBound > 0)
                return Failure(catalogue.Problem, groups, index);
            if (found.Best.LeftOut > 0)
                throw new OperationCanceledException();

            // Only the first group had the catalogue to itself, so only its optimum bounds the whole.
            bound += index == 0 ? found.CostBound : ProblemOf(group, catalogue.Room).Alone.Sum(chain => chain.Cost);
            paths.AddRange(part.PathsOf(found.Best));
            foreach (SlotChain? chain in found.Best.Chains)
                chain!.Take(room);
            starts = found.Best.Starts;
        }
        return FreightResults.Plan(catalogue, paths, starts, options.Weights, paths.Count, bound * costs.Unit);

        AllocationProblem ProblemOf(FreightTrain[] trains, int[] within) =>
            new(catalogue, trains, costs, within, options, deadline.Token);
    }

    private static FreightResult Failure(FreightProblem problem, List<FreightTrain[]> groups, int failed)
    {
        FreightTrain[] group = groups[failed];
        string trains = Words.List(group.Select(train => train.Id));
        string from = problem.Network.Station(group[0].From).Label;
        string to = problem.Network.Station(group[0].To).Label;
        string reason =
            $"The decomposition failed at group {failed + 1} of {groups.Count}: "
            + $"the slots left cannot carry {trains} from {from} to {to}. "
            + "A plan may still exist; the exact method will tell.";
        return FreightResults.NoPlan(problem, Status.Unknown, reason);
    }
}
