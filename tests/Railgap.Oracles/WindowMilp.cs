using Google.OrTools.LinearSolver;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Oracles;

/// <summary>
/// The mixed-integer programmes of Ignatov and Naumov, solved by SCIP; numbers in brackets are their formulas.
/// They know the three plain questions, for a period from 0:00 and times in whole seconds, and leave the earliest of
/// equal windows open.
/// </summary>
internal static class WindowMilp
{
    /// <summary>The cost and the length in seconds; null when there is no window.</summary>
    /// <exception cref="TimeoutException">The limit came before the proof.</exception>
    public static (int Cost, long Length)? Solve(WindowProblem problem, WindowOptions options, TimeSpan limit)
    {
        DateTime deadline = DateTime.UtcNow + limit;
        double horizon = (double)options.Period.End.Seconds;
        using Solver solver = Solver.CreateSolver("SCIP");
        Variable start = solver.MakeNumVar(0, horizon, "start"),
            end = solver.MakeNumVar(0, horizon, "end");
        List<Occupation> occupations =
        [
            .. problem.Occupations.Where(occupation => occupation.Span.Length > Duration.Zero),
        ];
        int cost = 0;
        if (options.Duration is { } duration)
        {
            solver.Add(end - start >= (double)duration.Seconds); // (11), (19)
            LinearExpr affected =
                options.Minimize == WindowCost.Occupations
                    ? occupations.Select(Overlaps).ToArray().Sum()
                    : occupations
                        .Where(occupation => occupation.Train is not null)
                        .GroupBy(occupation => occupation.Train)
                        .Select(Moved)
                        .ToArray()
                        .Sum();
            solver.Minimize(affected); // (10), (18)
            if (!Run())
                return null;
            cost = (int)Math.Round(solver.Objective().Value());
            solver.Add(affected == cost); // (17), (26)
        }
        else
        {
            foreach (var edge in occupations.GroupBy(occupation => occupation.Edge))
                WithinOneGap(edge);
            solver.Add(start <= end); // (9)
        }
        solver.Maximize(end - start); // (4), (16), (25)
        return Run() && (long)Math.Round(solver.Objective().Value()) is > 0 and var length ? (cost, length) : null;

        void WithinOneGap(IEnumerable<Occupation> edge)
        {
            List<Variable> chosen = [];
            double free = 0;
            foreach (var (from, to) in edge.Select(Seconds).Order().Append((horizon, horizon)))
            {
                if (from > free)
                {
                    Variable inside = solver.MakeBoolVar("");
                    solver.Add(end <= from * inside + horizon * (1 - inside)); // (6)
                    solver.Add(start >= free * inside); // (7)
                    chosen.Add(inside);
                }
                free = Math.Max(free, to);
            }
            solver.Add(chosen.ToArray().Sum() == 1); // (5)
        }

        Variable Overlaps(Occupation occupation)
        {
            var (from, to) = Seconds(occupation);
            Variable startsBeforeItsEnd = solver.MakeBoolVar(""),
                endsAfterItsStart = solver.MakeBoolVar(""),
                overlaps = solver.MakeBoolVar("");
            solver.Add(start >= to * (1 - startsBeforeItsEnd)); // (12), (20)
            solver.Add(end <= from * (1 - endsAfterItsStart) + horizon * endsAfterItsStart); // (13), (21)
            solver.Add(overlaps >= startsBeforeItsEnd + endsAfterItsStart - 1); // (14), (22)
            return overlaps;
        }

        Variable Moved(IEnumerable<Occupation> train)
        {
            Variable moved = solver.MakeBoolVar("");
            Variable[] overlaps = [.. train.Select(Overlaps)];
            solver.Add(overlaps.Length * moved >= overlaps.Sum()); // (23)
            return moved;
        }

        bool Run()
        {
            using var parameters = new MPSolverParameters();
            parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
            solver.SetTimeLimit(Math.Max(1, (long)(deadline - DateTime.UtcNow).TotalMilliseconds));
            return solver.Solve(parameters) switch
            {
                Solver.ResultStatus.OPTIMAL => true,
                Solver.ResultStatus.INFEASIBLE => false,
                _ => throw new TimeoutException(),
            };
        }
    }

    private static (double From, double To) Seconds(Occupation occupation) =>
        ((double)occupation.Span.Start.Seconds, (double)occupation.Span.End.Seconds);
}
