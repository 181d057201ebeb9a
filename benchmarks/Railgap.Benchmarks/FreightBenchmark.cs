using System.Globalization;
using Railgap.Formats;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Oracles.Freight;
using Railgap.Solving;

namespace Railgap.Benchmarks;

internal sealed class FreightBenchmark()
    : Benchmark(
        "freight",
        "SCENARIO [DAYS ...]: the exact method on the requests of the first days, "
            + "then against the plain flow model on all"
    )
{
    private const int Runs = 5;

    public override void Run(string[] args)
    {
        FreightProblem whole = Scenario.Open(args[0]).ReadFreightProblem();
        var options = new FreightOptions { TimeLimit = TimeSpan.FromMinutes(10) };
        FreightResult? result = null;
        // The first run loads OR-Tools and compiles the search, which would count against the smallest case alone.
        double first = MedianSeconds(1, () => result = FreightSolver.Solve(whole, options));
        PrintHeader("method", "days", "trains", "slots", "cost", "seconds", "peak MB");
        Row("exact, first run", null, whole, Proven(result!), first);
        foreach (int days in args.Skip(1).Select(text => int.Parse(text, CultureInfo.InvariantCulture)))
        {
            FreightProblem part = FirstDays(whole, days);
            double seconds = MedianSeconds(Runs, () => result = FreightSolver.Solve(part, options));
            Row("exact", days, part, Proven(result!), seconds);
        }

        decimal? cost = null;
        double flow = MedianSeconds(1, () => cost = FlowModel.Solve(whole, options.Weights, options.Threads));
        Row("flow model", null, whole, cost, flow);
        Console.WriteLine(
            string.Create(
                CultureInfo.InvariantCulture,
                $"\nThe exact method's first run is {flow / first:F1} times as fast as the flow model."
            )
        );
    }

    private static decimal? Proven(FreightResult result) => result.Status == Status.Optimal ? result.Objective : null;

    /// <summary>
    /// The requests that are ready in those days, and the slots up to the last arrival that their limits allow.
    /// </summary>
    private static FreightProblem FirstDays(FreightProblem whole, int days)
    {
        List<FreightTrain> trains = [.. whole.Trains.Where(train => train.Ready < Time.At(24 * days))];
        return new FreightProblem(
            whole.Timetable,
            whole.Slots.Where(slot =>
                trains.Exists(train => !(slot.Arrival > train.Ready + train.MaxWait + train.MaxTravel))
            ),
            trains,
            whole.Closures
        );
    }

    private static void Row(string method, int? days, FreightProblem problem, decimal? cost, double seconds) =>
        PrintRow(
            method,
            days is null ? "all" : Words.Number(days.Value),
            Words.Number(problem.Trains.Count),
            Words.Number(problem.Slots.Count),
            cost is null ? "not proven" : Words.Number(cost.Value),
            seconds.ToString("F2", CultureInfo.InvariantCulture),
            Words.Number((int)PeakMegabytes)
        );
}
