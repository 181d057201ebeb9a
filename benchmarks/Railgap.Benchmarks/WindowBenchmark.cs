using System.Globalization;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Windows;

namespace Railgap.Benchmarks;

internal sealed class WindowBenchmark()
    : Benchmark(
        "window",
        "[free|occupations|trains [FIRST_SIZE]]: the sweep on a million occupations, "
            + "or against the paper's MILP for one question"
    )
{
    private const int Million = 1_000_000;

    private static readonly OrderedDictionary<string, WindowOptions> Questions = new()
    {
        ["free"] = new(),
        ["occupations"] = new() { Duration = Duration.FromHours(5), Minimize = WindowCost.Occupations },
        ["trains"] = new() { Duration = Duration.FromHours(5) },
    };

    public override void Run(string[] args)
    {
        if (args.Length == 0)
            Large();
        else
            AgainstMilp(args[0], args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : 25);
    }

    private static void Large()
    {
        const int Days = 365;
        WindowProblem problem = Traffic(Million, Days);
        PrintHeader("question", "occupations", "cost", "first run", "median of 5");
        foreach (var (name, question) in Questions)
        {
            WindowOptions options = question with { Period = new Interval(Time.Zero, Time.At(24 * Days)) };
            WindowResult first = WindowSolver.Solve(problem, options);
            PrintRow(
                name,
                $"{Million:N0}",
                $"{first.Objective}",
                $"{first.SolveTime.TotalSeconds:F2} s",
                $"{MedianSeconds(5, () => WindowSolver.Solve(problem, options)):F2} s"
            );
        }
    }

    /// <summary>Doubles the traffic of one day until the MILP needs more than a minute.</summary>
    private static void AgainstMilp(string name, int size)
    {
        PrintHeader("question", "occupations", "MILP", "sweep", "ratio");
        for (; size <= Million; size *= 2)
        {
            var (problem, options) = (Traffic(size, 1), Questions[name]);
            Window? window = WindowSolver.Solve(problem, options).Window;
            double sweep = MedianSeconds(21, () => WindowSolver.Solve(problem, options));
            try
            {
                (int, long)? answer = null;
                double milp = MedianSeconds(1, () =>
                    answer = WindowMilp.Solve(problem, options, TimeSpan.FromMinutes(1))
                );
                (int, long)? swept = window is null ? null : ((int)window.Cost, (long)window.Span.Length.Seconds);
                if (answer != swept)
                    throw new InvalidOperationException($"The answers differ at {size} occupations.");
                PrintRow(name, $"{size:N0}", $"{milp:F2} s", $"{sweep * 1000:F2} ms", $"{milp / sweep:N0}");
            }
            catch (TimeoutException)
            {
                PrintRow(name, $"{size:N0}", "over 60 s", $"{sweep * 1000:F2} ms", "");
                return;
            }
        }
    }

    /// <summary>
    /// Movements at random times over three edges, a quarter of them shunting, in random order. Each edge is held for
    /// about a fifth of the time.
    /// </summary>
    private static WindowProblem Traffic(int size, int days)
    {
        var random = new Random(size);
        int seconds = days * 86_400,
            longest = Math.Max(1, (int)(1.2 * seconds / size));
        string[] edges = ["a", "b", "c"];
        Occupation[] occupations = [.. Enumerable.Range(0, size).SelectMany(Movement).Take(size)];
        random.Shuffle(occupations);
        return new WindowProblem(occupations);

        IEnumerable<Occupation> Movement(int number)
        {
            string? train = random.Next(4) == 0 ? null : $"T{number}";
            int time = random.Next(seconds - edges.Length * longest);
            foreach (string edge in edges)
                yield return new Occupation(
                    edge,
                    new Interval(Time.At(0, 0, time), Time.At(0, 0, time += random.Next(1, longest + 1))),
                    train
                );
        }
    }
}
