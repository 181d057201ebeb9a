using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Benchmarks;

internal sealed class RescheduleBenchmark()
    : Benchmark(
        "reschedule",
        "LIMIT [ap|au] CASE ...: cost, bound and time to the first plan. "
            + "A case is a scenario, or FEED@DATE to close one track of its busiest section "
            + "for 4 hours between 9:00 and 16:00"
    )
{
    public override void Run(string[] args)
    {
        bool isHeuristic = Enum.TryParse(args[1], ignoreCase: true, out RescheduleMethod method);
        var options = new RescheduleOptions
        {
            TimeLimit = TimeSpan.FromMilliseconds(Values.ParseDuration(args[0]).Milliseconds),
            Method = method,
        };
        PrintHeader(
            "case",
            "trains",
            "limit",
            "status",
            "cost (s)",
            "bound (s)",
            "first plan",
            "last gain",
            "ended",
            "peak memory"
        );
        foreach (string name in args[(isHeuristic ? 2 : 1)..])
        {
            var (label, problem) = name.Split('@') is [var feed, var date]
                ? Busiest(feed, date)
                : (Path.GetFileName(name), Scenario.Open(name).ReadRescheduleProblem());
            var gains = new Gains();
            RescheduleResult result = RescheduleSolver.Solve(problem, options, gains);
            PrintRow(
                label,
                Words.Number(problem.Timetable.Trains.Count),
                args[0],
                result.Status.ToString().ToLowerInvariant(),
                Figure(result.Objective),
                Figure(result.Bound),
                Seconds(gains.First),
                Seconds(gains.Last),
                Seconds(result.SolveTime),
                $"{PeakMegabytes:F0} MB"
            );
        }
    }

    private static string Figure(decimal? value) => value is null ? "" : Words.Number(value.Value);

    private static string Seconds(TimeSpan? time) => time is null ? "" : $"{time.Value.TotalSeconds:F2} s";

    private static (string, RescheduleProblem) Busiest(string feed, string date)
    {
        Timetable timetable = GtfsImporter
            .Import(feed, new GtfsOptions { Date = CalendarTable.ParseDate(date) })
            .ReadTimetable();
        Section section = timetable.Legs().CountBy(leg => leg.Section).MaxBy(count => count.Value).Key;
        var closure = new Closure(
            "works",
            [new ClosedTrack(section.Id, 1)],
            Duration.FromHours(4),
            Time.At(9),
            Time.At(12)
        );
        return (
            $"{Path.GetFileNameWithoutExtension(feed)}: {timetable.Network.Label(section)}",
            new RescheduleProblem(timetable, [closure])
        );
    }

    private sealed class Gains : IProgress<SearchProgress>
    {
        private decimal _best = decimal.MaxValue;

        public TimeSpan? First { get; private set; }

        public TimeSpan? Last { get; private set; }

        public void Report(SearchProgress value)
        {
            if (value.Objective < _best)
                (_best, First, Last) = (value.Objective.Value, First ?? value.Elapsed, value.Elapsed);
        }
    }
}
