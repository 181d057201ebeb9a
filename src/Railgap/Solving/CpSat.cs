using System.Diagnostics;
using System.Globalization;
using Google.OrTools.Sat;

namespace Railgap.Solving;

/// <summary>The one way into CP-SAT, which keeps its known pitfalls in one place.</summary>
internal static class CpSat
{
    /// <param name="model">What to solve.</param>
    /// <param name="timeLimit">Covers the confirmation of an infeasible answer too.</param>
    /// <param name="workers">With one or two, CP-SAT runs a single full strategy.</param>
    /// <param name="seed">CP-SAT's random seed.</param>
    /// <param name="parameters">
    /// Further settings in protobuf text form. Format numbers invariantly: a malformed string aborts the process.
    /// </param>
    /// <param name="onSolution">Called for each better solution.</param>
    /// <param name="cancellation">Stops the search and keeps what it has.</param>
    public static (CpSolverStatus Status, CpSolver Solver) Solve(
        CpModel model,
        TimeSpan timeLimit,
        int workers,
        int seed,
        string parameters = "",
        SolutionCallback? onSolution = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        var answer = Run(parameters);
        if (answer.Status == CpSolverStatus.ModelInvalid)
            throw new InvalidOperationException($"Railgap built an invalid CP-SAT model: {model.Validate()}");
        // Presolve has been reported to answer infeasible wrongly (or-tools #5274), and we publish that answer as a
        // proof.
        return
            answer.Status == CpSolverStatus.Infeasible
            && !parameters.Contains("cp_model_presolve:", StringComparison.Ordinal)
            ? Run(parameters + " cp_model_presolve:false")
            : answer;

        (CpSolverStatus Status, CpSolver Solver) Run(string settings)
        {
            double seconds = cancellation.IsCancellationRequested
                ? 0
                : Math.Max(0, (timeLimit - clock.Elapsed).TotalSeconds);
            var solver = new CpSolver
            {
                // CP-SAT's own Ctrl-C handler aborts a .NET process.
                StringParameters = string.Create(
                    CultureInfo.InvariantCulture,
                    $"catch_sigint_signal:false max_time_in_seconds:{seconds:F3} "
                        + $"num_workers:{workers} random_seed:{seed & int.MaxValue} {settings}"
                ),
            };
            // StopSearch is ignored until Solve has begun, so it is repeated.
            using var stopper = new Timer(_ => solver.StopSearch());
            using var registration = cancellation.Register(() => stopper.Change(0, 10));
            return (solver.Solve(model, onSolution), solver);
        }
    }
}
