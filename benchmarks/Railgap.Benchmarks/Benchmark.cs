using System.Diagnostics;

namespace Railgap.Benchmarks;

/// <summary>One measurement, run by name. It prints a Markdown table for the docs.</summary>
internal abstract class Benchmark(string name, string usage)
{
    public string Name => name;

    /// <summary>The arguments after the name, and what is measured.</summary>
    public string Usage => usage;

    public abstract void Run(string[] args);

    protected static double PeakMegabytes => Process.GetCurrentProcess().PeakWorkingSet64 / 1e6;

    /// <summary>The median wall time of several runs, in seconds.</summary>
    protected static double MedianSeconds(int runs, Action work) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                var clock = Stopwatch.StartNew();
                work();
                return clock.Elapsed.TotalSeconds;
            })
            .Order()
            .ElementAt(runs / 2);

    protected static void PrintHeader(params string[] columns)
    {
        PrintRow(columns);
        PrintRow([.. columns.Select(_ => "---")]);
    }

    protected static void PrintRow(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
