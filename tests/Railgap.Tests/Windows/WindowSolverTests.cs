using Railgap.Checking;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Solving;
using Railgap.Tests.Support;
using Railgap.Windows;

namespace Railgap.Tests.Windows;

public class WindowSolverTests
{
    private static Interval Hours(int from, int to) => new(Time.At(from), Time.At(to));

    /// <summary>
    /// Whole hours on a short axis, so that touching, nested, equal and empty occupations are all common.
    /// </summary>
    private static WindowProblem RandomTraffic(Random random, int hours) =>
        new(
            Enumerable
                .Range(0, random.Next(14))
                .Select(_ =>
                {
                    int start = random.Next(hours),
                        length = random.Next(12) == 0 ? random.Next(30) : random.Next(4);
                    return new Occupation(
                        $"e{random.Next(3)}",
                        Hours(start, start + length),
                        random.Next(4) == 0 ? null : $"t{random.Next(6)}"
                    );
                })
        );

    [Fact]
    public void The_papers_programmes_agree()
    {
        var random = new Random(1);
        int impossible = 0;
        for (int round = 0; round < 120; round++)
        {
            int end = random.Next(4, 25);
            var problem = new WindowProblem(
                RandomTraffic(random, end)
                    .Occupations.Select(o =>
                        o with
                        {
                            Span = new Interval(o.Span.Start, Time.Min(o.Span.End, Time.At(end))),
                        }
                    )
            );
            var options = new WindowOptions
            {
                Period = Hours(0, end),
                Duration = round % 3 == 0 ? null : Duration.FromHours(random.Next(1, 12)),
                Minimize = round % 3 == 1 ? WindowCost.Occupations : WindowCost.Trains,
            };
            Window? window = WindowSolver.Solve(problem, options).Window;
            Assert.Equal(
                WindowMilp.Solve(problem, options, TimeSpan.FromHours(1)),
                window is null ? null : ((int)window.Cost, (long)window.Span.Length.Seconds)
            );
            if (window is null)
                impossible++;
        }
        Assert.InRange(impossible, 10, 75);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(false, true)]
    [InlineData(true, true)]
    public void Brute_force_agrees_on_the_best_the_alternatives_and_the_frontier(bool cyclic, bool nights)
    {
        var random = new Random(2);
        for (int round = 0; round < 250 * Effort.Rounds; round++)
        {
            int from = random.Next(2) * random.Next(20),
                barred = random.Next(30);
            WindowProblem problem = RandomTraffic(random, nights ? 96 : 36) with
            {
                Weights = Enumerable.Range(0, 5).ToDictionary(train => $"t{train}", _ => random.Next(6) / 2m),
                Protected = random.Next(3) == 0 ? new HashSet<string> { "t0", "t1" } : [],
                Barred = random.Next(4) == 0 ? [Hours(barred, barred + 3)] : [],
            };
            var options = new WindowOptions
            {
                Period = Hours(from, from + (random.Next(2) == 0 ? 24 : random.Next(1, 32))),
                Duration =
                    random.Next(4) == 0 ? null : Duration.FromHours(random.Next(1, random.Next(2) == 0 ? 6 : 27)),
                Minimize = (WindowCost)random.Next(3),
                SetUp = Duration.FromHours(random.Next(4) / 3),
                HandBack = Duration.FromHours(random.Next(4) / 3),
                Cycle = cyclic ? Duration.FromHours(nights ? 96 : 24) : null,
                Days = nights ? [random.Next(2), 2, random.Next(2, 4)] : [0],
                Top = 3,
                Frontier = true,
            };
            WindowResult result = WindowSolver.Solve(problem, options);
            Assert.Equal(
                WindowBruteForce.Top(problem, options),
                result.Alternatives.Prepend(result.Window).OfType<Window>().Select(window => (window.Span, window.Cost))
            );
            Assert.Equal(
                WindowBruteForce.Frontier(problem, options),
                result.Frontier.Select(window => (window.Span, window.Cost))
            );
            Assert.Equal(
                result.Window is null ? (Status.Infeasible, 1) : (Status.Optimal, 0),
                (result.Status, result.Reasons.Count)
            );
        }
    }

    [Fact]
    public void Of_several_gaps_exactly_long_enough_the_earliest_is_taken()
    {
        // 0  2    5  7    10     24
        // |AA|....|BB|....|CCCCCC|
        var problem = new WindowProblem([
            new("e", Hours(0, 2), "A"),
            new("e", Hours(5, 7), "B"),
            new("e", Hours(10, 24), "C"),
        ]);
        Window window = WindowSolver.Solve(problem, new WindowOptions { Duration = Duration.FromHours(3) }).Window!;
        Assert.Equal(
            (Hours(2, 5), 0, "A", "B"),
            (window.Span, window.Cost, Assert.Single(window.Before).Train, Assert.Single(window.After).Train)
        );
    }

    [Theory]
    [InlineData(20, 26, 0, "window-period")]
    [InlineData(0, 1, 0, "window-duration")]
    [InlineData(2, 5, 0, "window-cost")]
    [InlineData(2, 5, 1, "window-movements")]
    [InlineData(7, 10, 1, "window-occupied")]
    [InlineData(12, 15, 0, "window-barred")]
    public void The_checker_catches_each_fault(int from, int to, int cost, string rule)
    {
        var problem = new WindowProblem([new("e", Hours(3, 4), "A"), new("e", Hours(8, 9), "Royal")])
        {
            Protected = new HashSet<string> { "Royal" },
            Barred = [Hours(14, 16)],
        };
        var conflicts = WindowChecker.Check(
            problem,
            new WindowOptions { Duration = Duration.FromHours(2) },
            new Window(Hours(from, to), cost)
        );
        Assert.Contains(rule, conflicts.Select(conflict => conflict.Rule));
    }
}
