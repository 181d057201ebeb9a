using Railgap.Checking;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.SingleTrack;
using Railgap.Tests.Support;

namespace Railgap.Tests.SingleTrack;

public class SingleTrackSolverTests
{
    private static Duration Minutes(int minutes) => Duration.FromMinutes(minutes);

    /// <summary>
    /// By turns: any parts, equal parts, a headway just below the shorter part, and one station empty.
    /// </summary>
    private static SingleTrackProblem RandomLine(Random random, int shape, int trains, bool hasSiding)
    {
        int first = random.Next(2, 16),
            second = shape == 1 ? first : random.Next(2, 16),
            shorter = Math.Min(first, second);
        int headway = shape == 2 ? shorter - 1 : random.Next(hasSiding ? 1 : 0, shorter);
        var queue = Enumerable
            .Range(0, trains)
            .Select(n => new QueuedTrain($"T{n}", shape == 3 || random.Next(2) == 0 ? "West" : "East")
            {
                Due = Time.At(0, random.Next((first + second) * trains * 2 / 3)),
                Weight = random.Next(4) == 0 ? random.Next(40) : random.Next(1, 6),
            });
        return new SingleTrackProblem(
            queue,
            Minutes(first + second),
            Minutes(headway),
            hasSiding ? Minutes(first) : null
        )
        {
            HeadwayAfterArrival = random.Next(2) == 0,
        };
    }

    private static decimal? Cost(SingleTrackProblem problem, QueueCost cost) =>
        SingleTrackSolver.Solve(problem, new SingleTrackOptions { Minimize = cost }).Objective;

    [Theory]
    [InlineData(QueueCost.Makespan)]
    [InlineData(QueueCost.MaxLateness)]
    [InlineData(QueueCost.WeightedCompletion)]
    [InlineData(QueueCost.TotalTardiness)]
    public void A_model_that_assumes_no_order_agrees(QueueCost cost)
    {
        var random = new Random((int)cost);
        int meets = 0;
        for (int round = 0; round < 120 * Effort.Rounds; round++)
        {
            SingleTrackProblem problem = RandomLine(random, round % 7 % 4, random.Next(2, 6), hasSiding: round % 5 > 0);
            SingleTrackResult result = SingleTrackSolver.Solve(problem, new SingleTrackOptions { Minimize = cost });
            Assert.Equal(SingleTrackModel.Solve(problem, cost), result.Objective);
            Assert.Empty(TimetableChecker.Check(SingleTrackTimetable.From(result)));
            if (result.Runs.Any(run => run.SidingWait > Duration.Zero))
                meets++;
        }
        Assert.True(meets >= 20, $"Only {meets} schedules use the siding.");
    }

    [Fact]
    public void The_general_programme_agrees_with_the_quadratic_one_on_longer_queues()
    {
        var random = new Random(5);
        for (int round = 0; round < 40; round++)
        {
            SingleTrackProblem problem = RandomLine(random, round % 3, random.Next(1, 40), hasSiding: round % 4 > 0);
            Assert.Equal(
                Cost(problem, QueueCost.MaxLateness),
                Custom(
                    train => train.Due!.Value.Seconds,
                    new((train, arrival) => (arrival - train.Due!.Value).Seconds, Math.Max)
                )
            );
            Assert.Equal(
                Cost(problem, QueueCost.WeightedCompletion),
                Custom(train => -train.Weight, new((train, arrival) => train.Weight * arrival.Seconds, decimal.Add))
            );
            Assert.Equal(
                Cost(problem, QueueCost.TotalTardiness),
                Custom(
                    train => train.Due!.Value.Seconds,
                    new((train, arrival) => Math.Max(0, (arrival - train.Due!.Value).Seconds), decimal.Add)
                )
            );

            decimal? Custom(Func<QueuedTrain, decimal> order, CustomCost cost)
            {
                QueuedTrain[] sorted = [.. problem.Trains.OrderBy(order)];
                Duration? siding =
                    sorted[0].From == problem.Trains[0].From ? problem.SidingAt : problem.Run - problem.SidingAt;
                var listed = new SingleTrackProblem(sorted, problem.Run, problem.Headway, siding)
                {
                    HeadwayAfterArrival = problem.HeadwayAfterArrival,
                };
                return SingleTrackSolver.Solve(listed, new SingleTrackOptions { CustomCost = cost }).Objective;
            }
        }
    }

    [Fact]
    public void Of_equally_late_schedules_the_one_that_clears_the_line_first_is_taken()
    {
        // T0 is 30 minutes late at best, and the others have all day.
        var trains = Enumerable
            .Range(0, 6)
            .Select(n => new QueuedTrain($"T{n}", n % 2 == 0 ? "West" : "East") { Due = Time.At(10 * n) });
        var result = SingleTrackSolver.Solve(
            new SingleTrackProblem(trains, Minutes(30), Minutes(4)),
            new SingleTrackOptions { Minimize = QueueCost.MaxLateness }
        );
        Assert.Equal((1800, Time.At(0, 76)), (result.Objective, result.Runs.Max(run => run.Arrival)));
    }

    [Fact]
    public void One_train_stands_while_several_pass()
    {
        // West ---10m--- siding ---20m--- East
        QueuedTrain[] trains = [new("W", "West"), new("E1", "East") { Weight = 9 }, new("E2", "East") { Weight = 9 }];
        var result = SingleTrackSolver.Solve(
            new SingleTrackProblem(trains, Minutes(30), Minutes(4), Minutes(10)),
            new SingleTrackOptions { Minimize = QueueCost.WeightedCompletion }
        );
        Assert.Equal(
            ["00:06 8m 00:44", "00:00 0m 00:30", "00:04 0m 00:34"],
            result.Runs.Select(run => $"{run.Departure} {run.SidingWait} {run.Arrival}")
        );
    }

    [Fact]
    public void A_cost_beyond_64_bits_is_exact()
    {
        QueuedTrain[] trains = [new("W", "West") { Weight = 999_999.999m }, new("E", "East") { Weight = 1_000_000 }];
        Duration run = Duration.FromHours(9000);
        Assert.Equal(
            run.Seconds * 2_999_999.998m,
            Cost(new SingleTrackProblem(trains, run, Minutes(1)), QueueCost.WeightedCompletion)
        );
    }

    // West ---10m--- siding ---20m--- East, headway 4m. The figures are each train's departure and wait.
    [Theory]
    [InlineData(0, 0, 2, 0, 100, 0, "headway at West")]
    [InlineData(0, 0, 4, 0, 36, 0, "headway at East")]
    [InlineData(8, 2, 100, 0, 0, 0, "headway at siding")]
    [InlineData(0, 0, 100, 0, 0, 0, "opposing at second part")]
    [InlineData(15, 0, 100, 0, 0, 0, "opposing at first part")]
    [InlineData(0, 10, 100, 0, 0, 1, "capacity at siding")]
    [InlineData(-1, 0, 100, 0, 200, 0, "running-time at West")]
    [InlineData(0, 10, 100, 0, 0, 0, null)]
    public void The_checker_catches_each_fault(
        int west1,
        int wait1,
        int west2,
        int wait2,
        int east,
        int wait3,
        string? fault
    )
    {
        QueuedTrain[] trains = [new("W1", "West"), new("W2", "West"), new("E", "East")];
        TrainRun[] runs =
        [
            .. trains.Zip([(west1, wait1), (west2, wait2), (east, wait3)], (train, at) =>
                new TrainRun(train, Time.At(0, at.Item1), Minutes(at.Item2), Time.At(0, at.Item1 + 30 + at.Item2))
            ),
        ];
        var found = SingleTrackChecker.Check(
            new SingleTrackProblem(trains, Minutes(30), Minutes(4), Minutes(10)),
            runs
        );
        Assert.Equal(fault, found.Select(conflict => $"{conflict.Rule} at {conflict.Place}").FirstOrDefault());
    }
}
