using Railgap.Insertion;
using Railgap.Model;
using Railgap.Oracles.Insertion;

namespace Railgap.Benchmarks;

internal sealed class InsertBenchmark()
    : Benchmark("insert", "[REQUESTS]: requests with a locomotive change, against the paper's MILP")
{
    public override void Run(string[] args)
    {
        PrintHeader("seed", "combinations", "exit", "MILP agrees", "MILP (s)", "Railgap (ms)", "times faster");
        for (int seed = 1; seed <= (args is [var requests] ? int.Parse(requests, null) : 5); seed++)
        {
            var random = new Random(seed);
            StationLayout layout = SyntheticStation.Ladder(random, 4);
            ExtraTrain train = SyntheticStation.Train(random, Time.At(0, 10), changesLocomotive: true) with
            {
                ExitWindows =
                [
                    .. Enumerable
                        .Range(1, 3)
                        .Select(i => new Interval(Time.At(0, 10 + 15 * i), Time.At(0, 15 + 15 * i))),
                ],
            };
            train = SyntheticStation.WithListedRoutes(random, layout, train, routes: 4, ways: 2);
            var options = new InsertionOptions { Until = Time.At(2) };
            var problem = new InsertionProblem(
                layout,
                SyntheticStation.Traffic(random, layout, options.Until.Value, 2400),
                [train]
            );

            double? expected = null;
            TrainPlan? plan = InsertionSolver.Solve(problem, options).Trains[0].Plan;
            double milp = MedianSeconds(1, () => expected = InsertionMilp.EarliestExit(problem, options)),
                own = MedianSeconds(101, () => InsertionSolver.Solve(problem, options));
            PrintRow(
                $"{seed}",
                $"{train.Routes.Sum(route => route.Detach.Count * route.Attach.Count) * train.ExitWindows.Count}",
                plan is null ? "none" : $"{plan.Exit}",
                expected == (double?)plan?.Exit.Seconds ? "yes" : "NO",
                $"{milp:F2}",
                $"{own * 1000:F2}",
                $"{milp / own:F0}"
            );
        }
    }
}
