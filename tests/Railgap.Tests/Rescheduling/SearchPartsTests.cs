using Railgap.Rescheduling;
using Railgap.Rescheduling.Bounds;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Tests.Support;

namespace Railgap.Tests.Rescheduling;

/// <summary>
/// Small cases are proven by branch and bound before the other parts have run, so these drive them alone.
/// </summary>
public class SearchPartsTests
{
    private const int MostTrains = 7;

    private static readonly int Seeds = 6 * Effort.Rounds;

    [Theory]
    [MemberData(nameof(RandomCases.Kinds), MemberType = typeof(RandomCases))]
    public void Every_plan_of_the_improver_passes_the_checker_at_the_cost_that_it_claims(Rules rules, Features features)
    {
        int plans = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            SearchContext context = ContextOf(RandomOperations.Problem(seed, rules, features, MostTrains));
            var improver = new Improver(context, seed);
            Plan? seen = null;
            while (improver.Work.Steps < 200_000)
            {
                improver.Step();
                if (improver.Best == seen)
                    continue;
                seen = improver.Best;
                RescheduleResult result = CheckedResult.Of(context, seen!, bound: null);
                Assert.Equal(context.Graph.Pricing.Seconds(seen!.Cost.Delay), result.Objective);
                plans++;
            }
        }
        Assert.NotEqual(0, plans);
    }

    [Theory]
    [MemberData(nameof(RandomCases.Kinds), MemberType = typeof(RandomCases))]
    public void No_bound_of_the_relaxed_programme_exceeds_the_proven_optimum(Rules rules, Features features)
    {
        int reached = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            RescheduleProblem problem = RandomOperations.Problem(
                seed,
                rules,
                features & ~Features.EarlyRunning,
                MostTrains
            );
            RescheduleResult best = RescheduleSolver.Solve(
                problem,
                new RescheduleOptions { Threads = 1, Effort = 0.1 }
            );
            SearchContext context = ContextOf(problem);
            // A poor plan leaves room above the optimum, into which a wrong bound could rise.
            if (best.Objective is not { } known || FirstPlan(context) is not { } poor)
                continue;

            var work = new WorkCounter();
            var proof = new ProgrammeProof(context, new Schedule(context.Graph, work));
            Plan ceiling = poor.With(poor.Jobs.Select(job => (job, Dearer(poor[job]))));
            _ = proof.Run(() => ceiling, isOnePart: seed % 2 == 0).TakeWhile(_ => work.Steps < 400_000).Count();
            decimal bound = context.Graph.Pricing.Seconds(proof.Bound);
            Assert.True(bound <= known, $"Seed {seed}: the bound is {bound}, but a plan costs {known}.");
            if (bound == known)
                reached++;
        }
        Assert.NotEqual(0, reached);
    }

    private static SearchContext ContextOf(RescheduleProblem problem) => SearchContext.Of(problem.Spelt());

    private static Plan? FirstPlan(SearchContext context)
    {
        var improver = new Improver(context, seed: 0);
        while (improver.Best is null && improver.Work.Steps < 200_000)
            improver.Step();
        return improver.Best;
    }

    private static JobPath Dearer(JobPath path) =>
        new()
        {
            Route = path.Route,
            Times = path.Times,
            Tracks = path.Tracks,
            Cost = path.Cost + path.Cost,
        };
}
