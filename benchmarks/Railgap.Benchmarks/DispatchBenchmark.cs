using System.Diagnostics;
using System.Globalization;
using System.Text.Json;
using Railgap.Dispatching;
using Railgap.Formats.Displib;
using Railgap.Model;
using Railgap.Solving;
using Sylvan.Data.Csv;

namespace Railgap.Benchmarks;

internal sealed class DispatchBenchmark()
    : Benchmark(
        "dispatch",
        "FOLDER [SECONDS [PREFIX...]]: each DISPLIB problem in the folder, against its best_known.csv if there is one"
    )
{
    private const string OneProblem = "--one";
    private const double EarlySeconds = 10;

    public override void Run(string[] args)
    {
        double seconds = 60;
        if (args.Length > 1 && !double.TryParse(args[1], CultureInfo.InvariantCulture, out seconds))
            seconds = 0;
        if (args is [var path, _, OneProblem])
            Console.WriteLine(JsonSerializer.Serialize(Measure(path, seconds)));
        else if (args.Length > 0 && Directory.Exists(args[0]) && seconds > 0)
            PrintTable(args[0], seconds, args.Length > 2 ? args[2..] : [""]);
        else
            Console.Error.WriteLine($"Usage: {Name} {Usage}");
    }

    private static void PrintTable(string folder, double seconds, string[] prefixes)
    {
        Dictionary<string, decimal> bestKnown = ReadBestKnown(Path.Combine(folder, "best_known.csv"));
        List<(decimal? Early, decimal? Final)> gaps = [];
        PrintHeader(
            "problem",
            "trains",
            "first plan (s)",
            "cost at 10 s",
            "cost",
            "best known",
            "gap",
            "best known reached (s)",
            "bound",
            "status",
            "time (s)",
            "peak (MB)"
        );
        foreach (string path in Directory.GetFiles(folder, "*.json").Order(StringComparer.Ordinal))
        {
            string name = Path.GetFileNameWithoutExtension(path);
            if (!prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal)))
                continue;
            Measurement? run = MeasureApart(path, seconds);
            decimal? best = bestKnown.TryGetValue(name, out decimal known) ? known : null;
            decimal? early = run?.Plans.FindLast(plan => plan.Seconds <= EarlySeconds)?.Cost,
                cost = run?.Plans.LastOrDefault()?.Cost;
            if (best is not null)
                gaps.Add((Gap(early), Gap(cost)));
            PrintRow(
                name,
                Number(run?.Trains),
                $"{run?.Plans.FirstOrDefault()?.Seconds:F1}",
                Number(early),
                Number(cost),
                Number(best),
                Percent(Gap(cost)),
                $"{run?.Plans.Find(plan => plan.Cost <= best)?.Seconds:F1}",
                Number(run?.Bound),
                run?.Status.ToString().ToLowerInvariant() ?? "failed",
                $"{run?.Seconds:F1}",
                $"{run?.Megabytes:F0}"
            );

            decimal? Gap(decimal? value) => (value - best) / Math.Max(best ?? 0, 1);
        }
        if (gaps.Count == 0)
            return;
        Console.WriteLine();
        PrintGaps("At 10 s", gaps.ConvertAll(gap => gap.Early));
        PrintGaps("At the end", gaps.ConvertAll(gap => gap.Final));
    }

    private static void PrintGaps(string when, List<decimal?> gaps) =>
        Console.WriteLine(
            $"- {when}: {gaps.Count(gap => gap is not null)} of {gaps.Count} have a plan and {gaps.Count(gap => gap <= 0)} match or beat the best known cost. The mean gap is {Percent(gaps.Average())}, "
                + $"or {Percent(gaps.Average(gap => gap < 0 ? 0 : gap))} with gains counted as 0, and the worst is {Percent(gaps.Max())}."
        );

    private static string Number(decimal? value) => value is null ? "" : Words.Number(value.Value);

    private static string Percent(decimal? share) => share is null ? "" : $"{100 * share:F2}%";

    private static Dictionary<string, decimal> ReadBestKnown(string path)
    {
        Dictionary<string, decimal> costs = [];
        if (!File.Exists(path))
            return costs;
        using var csv = CsvDataReader.Create(path);
        while (csv.Read())
            costs[csv.GetString(csv.GetOrdinal("instance"))] = csv.GetDecimal(csv.GetOrdinal("objective"));
        return costs;
    }

    /// <summary>Each problem gets a process of its own, so that it pays for start-up and compilation and has its own peak memory.</summary>
    private static Measurement? MeasureApart(string path, double seconds)
    {
        string program = Environment.ProcessPath!;
        string[] host =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(DispatchBenchmark).Assembly.Location] : [];
        using var process = Process.Start(
            new ProcessStartInfo(
                program,
                [.. host, "dispatch", path, seconds.ToString(CultureInfo.InvariantCulture), OneProblem]
            )
            {
                RedirectStandardOutput = true,
            }
        )!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? JsonSerializer.Deserialize<Measurement>(output) : null;
    }

    private static Measurement Measure(string path, double seconds)
    {
        var history = new History();
        double started = history.Seconds;
        DispatchProblem problem = DisplibFile.ReadProblem(path);
        var options = new DispatchOptions { TimeLimit = TimeSpan.FromSeconds(seconds) }.After(
            TimeSpan.FromSeconds(started),
            TimeSpan.FromSeconds(history.Seconds - started)
        );
        DispatchResult result = DispatchSolver.Solve(problem, options, history);
        return new Measurement(
            problem.Trains.Count,
            history.Plans,
            result.Bound,
            result.Status,
            history.Seconds,
            PeakMegabytes
        );
    }

    private sealed record Found(double Seconds, decimal Cost);

    private sealed record Measurement(
        int Trains,
        List<Found> Plans,
        decimal? Bound,
        Status Status,
        double Seconds,
        double Megabytes
    );

    private sealed class History : IProgress<SearchProgress>
    {
        private readonly DateTime _processStart = Process.GetCurrentProcess().StartTime.ToUniversalTime();

        public List<Found> Plans { get; } = [];

        public double Seconds => (DateTime.UtcNow - _processStart).TotalSeconds;

        public void Report(SearchProgress value)
        {
            if (value.Objective is { } cost)
                Plans.Add(new Found(Seconds, cost));
        }
    }
}
