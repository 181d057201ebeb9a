using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Pathing;
using Railgap.Solving;
using Railgap.Tests.Support;

namespace Railgap.Tests.Pathing;

public class ExtraPathOracleTests
{
    [Fact]
    public void The_paths_are_those_that_trying_every_second_finds()
    {
        var outcomes = new HashSet<Status>();
        for (int seed = 0; seed < 60 * Effort.Rounds; seed++)
        {
            var (problem, options) = RandomRequest(seed);
            ExtraPathResult result = ExtraPathSolver.Solve(problem, options);
            outcomes.Add(result.Status);

            List<Interval> all = [.. new ExtraPathBruteForce(problem, options).EarliestArrivals()];
            var unbeaten = all.Where(path => !all.Exists(other => other.Start > path.Start && other.End <= path.End));
            var found = result.Paths.SelectMany(WithItsLeeway).Distinct().ToList();
            Assert.True(unbeaten.All(found.Contains), $"Seed {seed} misses a path.");
            Assert.True(found.TrueForAll(all.Contains), $"Seed {seed} has a path that is not the quickest from then.");
            Assert.All(result.Paths, path => Assert.Contains(path.Span, unbeaten));
            Assert.Equal(all.Min(path => (decimal?)path.Length.Seconds), result.Objective);
        }
        Assert.Equal([Status.Optimal, Status.Infeasible], outcomes.Order());
    }

    [Fact]
    public void Slots_keep_the_margins_and_leave_room_in_the_stations()
    {
        int laid = 0;
        for (int seed = 0; seed < 40 * Effort.Rounds; seed++)
        {
            var line = new RandomLine(seed);
            Network network = line.Timetable.Network;
            var directions = network.Sections.SelectMany(s => new[] { (s.From, s.To), (s.To, s.From) });
            var problem = new SlotProblem(line.Timetable)
            {
                Closures = line.Closures,
                RunningTimes = directions.ToDictionary(direction => direction, _ => line.Seconds(2, 6)),
            };
            var options = new SlotOptions { Period = new Interval(Time.Zero + line.Seconds(5, 40), Time.At(0, 2)) };
            foreach (Slot slot in SlotSolver.Solve(problem, options).Slots)
            {
                var train = new Train(
                    slot.Id,
                    [new Call(slot.From, slot.Departure, slot.Departure), new Call(slot.To, slot.Arrival, slot.Arrival)]
                );
                var together = new Timetable(network, [.. line.Timetable.Trains, train]);
                Assert.Empty(TimetableChecker.Check(together, line.Closures));
                laid++;
            }
        }
        Assert.True(laid > 100);
    }

    private static (ExtraPathProblem, ExtraPathOptions) RandomRequest(int seed)
    {
        var line = new RandomLine(seed);
        Train train = line.Train("extra", line.Timetable.Network, Time.Zero, leastCalls: 3);
        if (line.Chance(0.5))
            train = train with { Braking = line.Seconds(0, 2), Starting = line.Seconds(1, 2) };
        Time first = Time.Zero + line.Seconds(5, 40);
        var options = new ExtraPathOptions
        {
            Leaving = new Interval(first, first + line.Seconds(0, 30)),
            Arriving = line.Chance(0.3)
                ? new Interval(first + line.Seconds(10, 25), first + line.Seconds(25, 50))
                : null,
            MaxWait = line.Seconds(0, 15),
            Top = 100,
        };
        return (new ExtraPathProblem(line.Timetable, train) { Closures = line.Closures }, options);
    }

    private static IEnumerable<Interval> WithItsLeeway(ExtraPath path)
    {
        var shifts = Enumerable.Range(0, (int)path.Leeway.Seconds + 1).Select(seconds => Duration.FromSeconds(seconds));
        return path.Span.Repeated(shifts);
    }
}
