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
