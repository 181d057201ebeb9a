using Railgap.Formats;
using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Benchmarks;

internal sealed class SingleTrackBenchmark()
    : Benchmark(
        "single-track",
        "[SCENARIO]: each cost with and without a siding, on growing queues or on one scenario's"
    )
{
    private static readonly Duration LineRun = Duration.FromMinutes(30),
        Headway = Duration.FromMinutes(4),
        Siding = Duration.FromMinutes(18);

    public override void Run(string[] args)
    {
        PrintHeader(
            "trains",
            "siding",
            "makespan",
            "max-lateness",
            "weighted-completion",
            "total-tardiness",
            "peak memory"
        );
        IReadOnlyList<QueuedTrain>[] queues =
            args.Length > 0
                ? [Scenario.Open(args[0]).ReadSingleTrackProblem(LineRun, Headway).Trains]
                : [Queue(1000), Queue(2500), Queue(5000), Queue(10_000)];
        foreach (IReadOnlyList<QueuedTrain> queue in queues)
        {
            foreach (Duration? siding in (Duration?[])[null, Siding])
            {
                var problem = new SingleTrackProblem(queue, LineRun, Headway, siding);
                var times = Enum.GetValues<QueueCost>().Select(cost => Measure(problem, cost));
                PrintRow([$"{queue.Count:N0}", siding is null ? "no" : "yes", .. times, $"{PeakMegabytes:F0} MB"]);
            }
        }
    }

    /// <summary>Half of the trains at each end, due at random at a rate of one in ten minutes.</summary>
    private static QueuedTrain[] Queue(int size)
    {
        var random = new Random(size);
        return
        [
            .. Enumerable
                .Range(0, size)
                .Select(n => new QueuedTrain($"T{n}", n % 2 == 0 ? "West" : "East")
                {
                    Due = Time.At(0, random.Next(10 * size)),
                    Weight = random.Next(1, 10),
                }),
        ];
    }

    /// <summary>Slow cases run once, and total tardiness is left out where it would take minutes.</summary>
    private static string Measure(SingleTrackProblem problem, QueueCost cost)
    {
        int trains = problem.Trains.Count;
        if (cost == QueueCost.TotalTardiness && trains > 1000)
            return "";
        int runs = cost == QueueCost.TotalTardiness || trains > 2500 ? 1 : 3;
        var options = new SingleTrackOptions { Minimize = cost };
        return $"{MedianSeconds(runs, () => SingleTrackSolver.Solve(problem, options)):F2} s";
    }
}
