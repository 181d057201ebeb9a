using Railgap.Checking;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Programmes;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;
using Railgap.Rescheduling;
using Railgap.Tests.Support;

namespace Railgap.Tests.Programmes;

public class ProgrammeOracleTests
{
    private static readonly Duration Hour = Duration.FromHours(1);

    // Each work has a line of its own, on which a train takes an hour and any number may follow each other at once.
    [Fact]
    public void Works_on_separate_lines_get_the_dates_that_trying_every_hour_finds()
    {
        for (int seed = 0; seed < 25 * Effort.Rounds; seed++)
        {
            var random = new Random(seed);
            string[] lines = ["0", "1", "2", "3"];
            var stations = lines.SelectMany(line => new[] { new Station($"A{line}"), new Station($"B{line}") });
            var sections = lines.Select(line => new Section(line, $"A{line}", $"B{line}") { Headway = Duration.Zero });
            var departures = lines.ToDictionary(line => line, _ => random.GetItems<int>([2, 4, 6, 8, 10], 3));
            var trains = lines.SelectMany(line =>
                departures[line].Select((hour, n) => Run($"{line}-{n}", [$"A{line}", $"B{line}"], Time.At(hour), Hour))
            );
            List<Closure> works =
            [
                .. lines.Select(line => RandomWork(random, line, lines.TakeWhile(id => id != line))),
            ];
            var crews = lines.Where(_ => random.Next(3) > 0).ToDictionary(line => line, _ => "red");

            ProgrammeResult result = Solve(new Timetable(new Network(stations, sections), trains), works, crews);
            var (leftOut, least) = new ProgrammeBruteForce(works, crews, Waiting, Hour).Best();
            Assert.Equal((seed, leftOut, least), (seed, result.Unplaced.Count(), result.Objective));

            decimal Waiting(Closure work, Time start)
            {
                var closed = new Interval(start, start + work.Duration);
                var runs = departures[work.Id].Select(hour => new Interval(Time.At(hour), Time.At(hour + 1)));
                return runs.Where(closed.Overlaps).Sum(run => 2 * (closed.End - run.Start).Seconds);
            }
        }
    }

    // One single line with loops, on which delays spread from train to train and from one work's plan to another's.
    [Fact]
    public void All_the_plans_together_leave_the_whole_timetable_free_of_conflicts()
    {
        int widened = 0;
        for (int seed = 0; seed < 6 * Effort.Rounds; seed++)
        {
            var random = new Random(seed);
            Timetable timetable = BusyLine(random);
            List<Closure> works =
            [
                .. Enumerable.Range(0, 3).Select(n => ShortWork(random, $"W{n}", timetable.Network)),
            ];
            ProgrammeResult result = Solve(timetable, works, crews: []);

            List<AppliedPlan> plans = [.. result.Placed.Select(work => work.Plan).Distinct()];
            var changes = plans.SelectMany(plan => plan.Changes).ToDictionary(change => change.Planned.Id);
            var running = timetable.Trains.SelectMany(train => changes.GetValueOrDefault(train.Id)?.Running ?? [train]);
            var together = new Timetable(timetable.Network, running);
            foreach (PlacedWork work in result.Placed)
                Assert.Empty(TimetableChecker.Check(together, [work.Work.Closure.FixedAt(work.Placement.Start)]));

            var shifts = timetable.Trains.SelectMany(train => train.Calls.Zip(together.Train(train.Id).Calls));
            Assert.Equal(shifts.Sum(pair => (pair.Second.Departure - pair.First.Departure).Seconds), result.Objective);
            Assert.Empty(result.Unplaced);
            widened += plans.Count(plan => plan.Plan.Group.FurtherTrains.Count > 0);
        }
        Assert.True(widened > 0);
    }

    private static Closure RandomWork(Random random, string line, IEnumerable<string> earlier)
    {
        Time first = Time.At(random.Next(7));
        return new Closure(
            line,
            [new ClosedTrack(line)],
            Hour * random.Next(1, 4),
            first,
            first + Hour * random.Next(6)
        )
        {
            After = [.. earlier.Where(_ => random.Next(6) == 0)],
            NotWith = [.. earlier.Where(_ => random.Next(4) == 0)],
        };
    }

    private static Closure ShortWork(Random random, string id, Network network)
    {
        Section section = network.Sections[random.Next(network.Sections.Count)];
        Time first = Time.At(6, random.Next(300));
        return new Closure(
            id,
            [new ClosedTrack(section.Id)],
            Duration.FromMinutes(random.Next(40, 100)),
            first,
            first + Hour
        );
    }

    /// <summary>Some trains end where the next of their unit starts.</summary>
    private static Timetable BusyLine(Random random)
    {
        List<string> names = [.. Enumerable.Range(0, 9).Select(n => $"S{n}")];
        var stations = names.Select(name => new Station(name) { Capacity = 3 });
        var network = new Network(stations, names.Zip(names.Skip(1), (a, b) => new Section(a + b, a, b)));
        List<Train> trains = [];
        for (int n = 0; n < 70; n++)
        {
            List<string> way = names.GetRange(random.Next(7), 3);
            if (random.Next(2) == 0)
                way.Reverse();
            Train train = Run($"T{n}", way, Time.At(6, random.Next(420)), Duration.FromMinutes(10));
            var linked = trains.Select(other => Leads(other, train) ? other with { NextTrain = train.Id } : other);
            List<Train> more = [.. linked, train];
            if (!UnitLinks.Faults(more).Any() && TimetableChecker.Check(new Timetable(network, more)).Count == 0)
                trains = more;
        }
        return new Timetable(network, trains);

        static bool Leads(Train first, Train next) =>
            first.NextTrain is null
            && first.Calls[^1].Station == next.Calls[0].Station
            && (next.Calls[0].Departure - first.Calls[^1].Arrival).Seconds is > 0 and < 5400;
    }

    private static Train Run(string id, IEnumerable<string> way, Time start, Duration each) =>
        new(id, way.Select((station, n) => new Call(station, start + each * n, start + each * n)));

    private static ProgrammeResult Solve(Timetable timetable, List<Closure> closures, Dictionary<string, string> crews)
    {
        var builder = new DatedTimetableBuilder();
        builder.Add(timetable, [], Time.Zero, id => id);
        var works = closures.ConvertAll(closure => new Work(closure, ScenarioCalendar.Undated)
        {
            Crew = crews.TryGetValue(closure.Id, out string? crew) ? new Crew(crew, 1, Duration.Zero) : null,
        });
        var problem = new ProgrammeProblem(builder.Build(ScenarioCalendar.Undated), works);
        return ProgrammeSolver.Solve(problem, ProgrammeMethod.Cheapest, new OneByOne());
    }

    private sealed class OneByOne : IBatchSolver
    {
        private static readonly RescheduleOptions Options = new() { Effort = 0.02, Threads = 1 };

        public IReadOnlyList<PlanRecord> Solve(
            string stage,
            IReadOnlyList<Func<LocalProblem>> problems,
            CancellationToken cancellation
        ) =>
            [
                .. problems.Select(local =>
                    PlanRecord.Of(RescheduleSolver.Solve(local().Problem, Options, null, cancellation))
                ),
            ];
    }
}
