using Railgap.Freight.Routing;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Ignatov's algorithm: the trains of one origin and destination at a time, each group solved exactly on the slots left.</summary>
internal static class Decomposition
{
    public static FreightResult Solve(
        Catalogue catalogue,
        Tariff tariff,
        Time[] starts,
        FreightOptions options,
        Deadline deadline
    )
    {
        FreightProblem problem = catalogue.Problem;
        int[] room = [.. catalogue.Room];
        List<FreightPath> paths = [];
        long bound = 0;
        // Both the grouping and the sort keep the order of rows, which breaks ties as the paper does.
        List<List<FreightTrain>> groups =
        [
            .. problem
                .Trains.GroupBy(train => (train.From, train.To))
                .Select(group => group.ToList())
                .OrderBy(group => group.Count),
        ];
        foreach (var (number, group) in groups.Index())
        {
            var contest = new Contest(catalogue, group, tariff, room, options, deadline.Token);
            var search =
                contest.Trains < group.Count ? null : new GroupSearch(contest, starts, Aim.AllOrNone).Run(deadline);
            if (search is null || search.LeftOutBound > 0)
            {
                return FreightSolver.NoPlan(
                    problem,
                    Status.Unknown,
                    $"The decomposition failed at group {number + 1} of {groups.Count}: the slots left cannot carry {Words.List(group.Select(train => train.Id))} from {problem.Network.Station(group[0].From).Label} "
                        + $"to {problem.Network.Station(group[0].To).Label}. A plan may still exist; the exact method will tell."
                );
            }
            if (search.Best.LeftOut > 0)
                throw new OperationCanceledException();

            // Only the first group had the catalogue to itself, so only its optimum bounds the whole.
            bound +=
                number == 0
                    ? search.CostBound
                    : new Contest(catalogue, group, tariff, catalogue.Room, options, deadline.Token).Alone.Sum(chain =>
                        chain.Cost
                    );
            paths.AddRange(contest.PathsOf(search.Best));
            foreach (Chain? chain in search.Best.Chains)
                chain!.Take(room);
            starts = search.Best.Starts;
        }
        return FreightSolver.Plan(catalogue, paths, starts, options.Weights, paths.Count, bound * tariff.Unit);
    }
}
