using Railgap.Checking;
using Railgap.Formats;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Oracles.Rescheduling;
using Railgap.Rescheduling;
using Railgap.Tests.Rescheduling;
using Railgap.Tests.Support;

namespace Railgap.Tests.Checking;

/// <summary>The checker and the oracle were written apart, so each is the other's test.</summary>
public class CheckerAgainstOracleTests
{
    private const Features AllMeasures = Features.AllButCoupling | Features.Coupling;
    private static readonly Time Horizon = Time.At(14);

    [Theory]
    [MemberData(nameof(KnownOptima))]
    public void The_oracle_finds_the_known_optimum(string name, string options, decimal cost)
    {
        Assert.Equal("", options);
        Assert.SkipWhen(Effort.Rounds < 10 && name != "railway/small-5", "Slow; set RAILGAP_ROUNDS to 10 to run it.");
        RescheduleProblem problem = Scenario.Open(Repository.Case(name)).ReadRescheduleProblem();
        ExactPlan plan = RescheduleOracle.Solve(problem, Horizon, breaksTies: false)!.Value;
        Assert.Equal(cost, plan.Cost);
        Assert.Empty(Faults(problem, plan.Timetable, plan));
    }

    public static TheoryData<string, string, decimal> KnownOptima => Repository.Expected("railway");

    [Theory]
    [InlineData(Rules.All, Features.None)]
    [InlineData(Rules.All, AllMeasures)]
    [InlineData(Rules.All & ~Rules.TrainLimits, Features.ShortTurns | Features.Coupling | Features.Cancelling)]
    public void The_checker_accepts_the_oracles_plan_at_the_same_cost(Rules rules, Features features)
    {
        int seeds = 10 * Effort.Rounds;
        int plans = 0;
        for (int seed = 0; seed < seeds; seed++)
        {
            RescheduleProblem problem = RandomOperations.Problem(seed, rules, features, mostTrains: 3);
            if (RescheduleOracle.Solve(problem, Horizon) is not { } plan)
                continue;
            RevisedTimetable revised = OnTimetable(problem.Spelt().Timetable, plan.Timetable);
            List<TrainEffect> effects = [.. plan.PaysPenalty.Select((pays, i) => TrainEffect.Of(revised, i, pays))];
            var counted = (
                effects.Sum(e => e.Cost),
                effects.Sum(e => e.TrackChanges),
                effects.Sum(e => e.PlatformChanges)
            );
            Assert.Equal((seed, null), (seed, Faults(problem, revised, plan).FirstOrDefault()?.Message));
            Assert.Equal((seed, (plan.Cost, (int)plan.TrackChanges, (int)plan.PlatformChanges)), (seed, counted));
            plans++;
        }
        Assert.True(plans > seeds / 3, "Too few of the cases have a plan.");
    }

    /// <summary>A plan that is cheaper than the best one under a rule must break that rule.</summary>
    [Theory]
    [InlineData(Rules.Margins)]
    [InlineData(Rules.UnplannedStops)]
    [InlineData(Rules.Crossovers)]
    [InlineData(Rules.Turnarounds)]
    [InlineData(Rules.Units)]
    [InlineData(Rules.Platforms)]
    [InlineData(Rules.TrainLimits)]
    public void The_checker_refuses_a_plan_that_is_too_cheap(Rules rule)
    {
        int refused = 0;
        for (int seed = 0; refused < 2 * Effort.Rounds; seed++)
        {
            Assert.True(seed < 100 * Effort.Rounds, "The rule hardly ever makes a difference.");
            Features features = seed % 2 == 0 ? Features.None : Features.ShortTurns | Features.Coupling;
            RescheduleProblem problem = RandomOperations.Problem(seed, rule, features, mostTrains: 3);
            if (RescheduleOracle.Solve(WithoutRules(problem), Horizon, breaksTies: false) is not { } lax)
                continue;
            if (lax.Cost >= RescheduleOracle.Solve(problem, Horizon, breaksTies: false)?.Cost)
                continue;
            var closures = problem.Closures.Zip(lax.Closures, (closure, placed) =>
                closure.FixedAt(placed.EarliestStart)
            );
            RevisedTimetable revised = OnSomePlatforms(problem.Timetable, lax.Timetable);
            Assert.True(Faults(problem, revised, lax with { Closures = [.. closures] }).Any(), $"Seed {seed}");
            refused++;
        }
    }

    private static IEnumerable<Conflict> Faults(RescheduleProblem problem, RevisedTimetable revised, ExactPlan plan) =>
        RevisionChecker
            .Check(revised, plan.Closures, problem.Connections)
            .Concat(RequestRules.Check(problem, revised, plan.Closures));

    private static RevisedTimetable OnTimetable(Timetable planned, RevisedTimetable revised) =>
        new(planned, revised.Calls, revised.Diversions);

    /// <summary>The revision with the planned platforms, and the first one listed where none is planned.</summary>
    private static RevisedTimetable OnSomePlatforms(Timetable planned, RevisedTimetable revised)
    {
        return new(planned, planned.Trains.Zip(revised.Calls, (train, rows) => train.Calls.Zip(rows, OnPlatform)));

        RevisedCall OnPlatform(Call call, RevisedCall row) =>
            row with
            {
                Platform = call.Platform ?? planned.Network.Station(call.Station).Platforms.ElementAtOrDefault(0),
            };
    }

    private static RescheduleProblem WithoutRules(RescheduleProblem problem)
    {
        Network network = problem.Timetable.Network;
        var stations = network.Stations.Select(s =>
            s with
            {
                Capacity = s.HasCrossover ? s.Capacity : null,
                HasCrossover = true,
                SpareUnits = null,
                Platforms = [],
            }
        );
        var sections = network.Sections.Select(section => section with { Margin = Duration.Zero });
        var trains = problem.Timetable.Trains.Select(train => new Train(
            train.Id,
            [.. train.Calls.SkipLast(1), train.Calls[^1] with { MinDwell = LastDwell(train) }]
        )
        {
            Weight = train.Weight,
            HasLastDeparture = train.HasLastDeparture,
        });
        var closures = problem.Closures.Select(closure => closure with { Platforms = [] });
        return problem.With(new Network(stations, sections), trains, closures);

        static Duration? LastDwell(Train train) => train.HasLastDeparture ? train.Calls[^1].MinDwell : null;
    }
}
