namespace Railgap.Programmes.Plans;

/// <summary>Solves many rescheduling problems that do not depend on each other, here or on other machines.</summary>
internal interface IBatchSolver
{
    /// <summary>One answer for each problem, in order.</summary>
    /// <param name="stage">What the problems are for, in words for a line of progress.</param>
    /// <param name="problems">Each is built when it is needed, since all at once would not fit in memory.</param>
    /// <param name="cancellation">Throws, and keeps no answer that it cut short.</param>
    IReadOnlyList<PlanRecord> Solve(
        string stage,
        IReadOnlyList<Func<LocalProblem>> problems,
        CancellationToken cancellation
    );
}
