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
        Dictionary<string, BestKnown> bestKnown = ReadBestKnown(Path.Combine(folder, "best_known.csv"));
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
            "best known bound",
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
            BestKnown? known = bestKnown.GetValueOrDefault(name);
            decimal? best = known?.Cost;
            decimal? early = run?.Plans.FindLast(plan => plan.Seconds <= EarlySeconds)?.Cost;
            decimal? cost = run?.Plans.LastOrDefault()?.Cost;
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
                Number(known?.Bound),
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

    private static void PrintGaps(string when, List<decimal?> gaps)
    {
        string plans = $"{gaps.Count(gap => gap is not null)} of {gaps.Count} have a plan.";
        string counts =
            $"{gaps.Count(gap => gap == 0)} match the best known cost, {gaps.Count(gap => gap < 0)} beat it, "
            + $"and {gaps.Count(gap => gap > 0)} fall short of it.";
        string withoutGains = Percent(gaps.Average(gap => gap < 0 ? 0 : gap));
        string means = $"The mean gap is {Percent(gaps.Average())}, or {withoutGains} with gains counted as 0";
        Console.WriteLine($"- {when}: {plans} {counts} {means}, and the worst is {Percent(gaps.Max())}.");
    }

    private static string Number(decimal? value) => value is null ? "" : Words.Number(value.Value);

    private static string Percent(decimal? share) => share is null ? "" : $"{100 * share:F2}%";

    private static Dictionary<string, BestKnown> ReadBestKnown(string path)
    {
        Dictionary<string, BestKnown> records = [];
        if (!File.Exists(path))
            return records;
        using var csv = CsvDataReader.Create(path);
        bool hasBounds = csv.GetColumnSchema().Any(column => column.ColumnName == "bound");
        while (csv.Read())
        {
            decimal cost = csv.GetDecimal(csv.GetOrdinal("objective"));
            decimal? bound = hasBounds ? csv.GetDecimal(csv.GetOrdinal("bound")) : null;
            records[csv.GetString(csv.GetOrdinal("instance"))] = new BestKnown(cost, bound);
        }
        return records;
    }

    /// <summary>
    /// Each problem gets a process of its own, so that it pays for start-up and compilation and has its own peak
    /// memory.
    /// </summary>
    private static Measurement? MeasureApart(string path, double seconds)
    {
        string program = Environment.ProcessPath!;
        string[] host =
            Path.GetFileNameWithoutExtension(program) == "dotnet" ? [typeof(DispatchBenchmark).Assembly.Location] : [];
        string[] arguments = [.. host, "dispatch", path, seconds.ToString(CultureInfo.InvariantCulture), OneProblem];
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0 ? JsonSerializer.Deserialize<Measurement>(output) : null;
    }

    private static Measurement Measure(string path, double seconds)
    {
        var history = new PlanLog();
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

    private sealed record BestKnown(decimal Cost, decimal? Bound);

    private sealed record TimedCost(double Seconds, decimal Cost);

    private sealed record Measurement(
        int Trains,
        List<TimedCost> Plans,
        decimal? Bound,
        Status Status,
        double Seconds,
        double Megabytes
    );

    private sealed class PlanLog : IProgress<SearchProgress>
    {
        private readonly DateTime _processStart = Process.GetCurrentProcess().StartTime.ToUniversalTime();

        public List<TimedCost> Plans { get; } = [];

        public double Seconds => (DateTime.UtcNow - _processStart).TotalSeconds;

        public void Report(SearchProgress value)
        {
            if (value.Objective is { } cost)
                Plans.Add(new TimedCost(Seconds, cost));
        }
    }
}
