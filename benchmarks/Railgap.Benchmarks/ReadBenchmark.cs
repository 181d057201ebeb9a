using System.Diagnostics;
using Railgap.Formats;
using Railgap.Model;

namespace Railgap.Benchmarks;

/// <summary>
/// Each reading runs in a process of its own, since compiling the code is part of what a user waits for.
/// </summary>
internal sealed class ReadBenchmark()
    : Benchmark("read", "SCENARIO [SCENARIO ...]: time and memory to read a saved scenario, or to refuse it")
{
    private const string Once = "--once";
    private const int Runs = 3;

    public override void Run(string[] args)
    {
        if (args is [Once, var path])
        {
            string rows = ReadOnce(path);
            Console.WriteLine($"{rows} | {PeakMegabytes:F0} MB | {Environment.CpuUsage.TotalTime.TotalSeconds:F1} s");
            return;
        }
        PrintHeader("scenario", "timetable rows", "peak memory", "processor time", "time");
        foreach (string scenario in args)
        {
            string found = "";
            double seconds = MedianSeconds(Runs, () => found = ReadInNewProcess(scenario));
            PrintRow(Path.GetFileName(scenario), found, $"{seconds:F1} s");
        }
    }

    private static string ReadOnce(string path)
    {
        try
        {
            Timetable timetable = Scenario.Open(path).ReadRescheduleProblem().Timetable;
            return Words.Number(timetable.Trains.Sum(train => train.Calls.Count));
        }
        catch (InputException)
        {
            return "refused";
        }
    }

    private string ReadInNewProcess(string scenario)
    {
        var start = new ProcessStartInfo(Environment.ProcessPath!, [Name, Once, scenario])
        {
            RedirectStandardOutput = true,
        };
        using Process child = Process.Start(start)!;
        string found = child.StandardOutput.ReadToEnd().Trim();
        child.WaitForExit();
        return found;
    }
}
