using Railgap.Insertion;
using Railgap.Oracles.Insertion;

namespace Railgap.Benchmarks;

internal sealed class InsertDelaysBenchmark()
    : Benchmark(
        "insert-delays",
        "[DAYS]: Monte Carlo days of a station with 100 trains, 20 shunting moves and 5 extra trains"
    )
{
    public override void Run(string[] args)
    {
        int days = args is [var given] ? int.Parse(given, null) : 10_000;
        PrintHeader(
            "routes",
            "threads",
            "days",
            "base trains placed",
            "base holds",
            "first extra train fits",
            "seconds"
        );
        int cores = Environment.ProcessorCount;
        (bool ListsRoutes, int Threads)[] settings = [(true, 1), (true, cores), (false, cores)];
        foreach (var (listsRoutes, threads) in settings)
        {
            InsertionResult result = InsertionSolver.Solve(
                SyntheticStation.BusyDay(new Random(1), 100, 20, 5, listsRoutes),
                new InsertionOptions { Runs = days, Threads = threads }
            );
            DelayStudy study = result.Simulation!;
            PrintRow(
                listsRoutes ? "listed" : "found",
                $"{threads}",
                $"{study.Days}",
                $"{result.BaseTrains.Count(train => train.Plan is not null)}",
                $"{100 * study.BaseHolds!.Value.Value:F2}%",
                $"{100 * study.Trains[0].Fits.Value:F2}%",
                $"{result.SolveTime.TotalSeconds:F1}"
            );
        }
    }
}
