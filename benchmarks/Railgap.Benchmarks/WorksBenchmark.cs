using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using Railgap.Model;

namespace Railgap.Benchmarks;

/// <summary>Runs a list of closures through the command, each in a process of its own, as a planner would.</summary>
internal sealed class WorksBenchmark()
    : Benchmark(
        "works",
        "JOBS.csv [plain-line] [OPTION ...]: cost against the best known, and the gap to the bound. The table has the "
            + "columns job, scenario, options and best_known. With plain-line, no closed stretch has a crossover inside"
    )
{
    private const string PlainLine = "plain-line";

    public override void Run(string[] args)
    {
        string folder = Path.GetDirectoryName(Path.GetFullPath(args[0]))!;
        bool isPlainLine = args.ElementAtOrDefault(1) == PlainLine;
        string[] options = args[(isPlainLine ? 2 : 1)..];
        List<decimal> gaps = [];
        PrintHeader("job", "cost (s)", "against best known", "gap to bound", "ended");
        foreach (Dictionary<string, string> job in ReadJobs(args[0]))
        {
            string[] closure = job["options"].Split(' ');
            string scenario = Path.Combine(folder, job["scenario"]);
            JsonNode result = Reschedule([scenario, .. closure, .. isPlainLine ? Crossovers(closure) : [], .. options]);
            if ((decimal?)result["objective"] is not { } cost)
            {
                PrintRow(job["job"], (string)result["status"]!, "", "", "");
                continue;
            }
            gaps.Add(cost == 0 ? 0 : 1 - (decimal)result["bound"]! / cost);
            decimal ratio = cost / decimal.Parse(job["best_known"], CultureInfo.InvariantCulture);
            string gap = gaps[^1] == 0 ? "proven" : $"{100 * gaps[^1]:F1}%";
            PrintRow(job["job"], Words.Number(cost), $"{ratio:F3}", gap, $"{(double)result["solveSeconds"]!:F1} s");
        }
        Console.WriteLine($"Mean gap {100 * gaps.Average():F1}%; {gaps.Count(gap => gap == 0)} proven.");
    }

    private static IEnumerable<Dictionary<string, string>> ReadJobs(string path)
    {
        string[][] rows = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return rows.Skip(1).Select(row => rows[0].Zip(row).ToDictionary());
    }

    /// <summary>Crossovers at the two ends of the closed stretch.</summary>
    private static string[] Crossovers(string[] closure)
    {
        string[] stations = closure[Array.IndexOf(closure, "--close") + 1].Split("..");
        return ["--crossovers", $"{stations[0]},{stations[^1]}"];
    }

    private static JsonNode Reschedule(string[] arguments)
    {
        string railgap = Path.Combine(AppContext.BaseDirectory, "Railgap.Cli.dll");
        var start = new ProcessStartInfo("dotnet", [railgap, "reschedule", .. arguments, "--json"])
        {
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        string json = child.StandardOutput.ReadToEnd();
        child.WaitForExit();
        return json == "" ? new JsonObject { ["status"] = "refused" } : JsonNode.Parse(json)!;
    }
}
