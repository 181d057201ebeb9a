using System.Numerics;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling.Graph;

/// <summary>Sorts a problem's trains and closures into jobs, and numbers their events.</summary>
internal sealed class JobLayout
{
    private const long Second = 1000;

    private readonly RescheduleProblem _problem;
    private readonly int _eventCount = EventGraph.Origin + 1;

    public JobLayout(EventGraph graph)
    {
        _problem = graph.Problem;
        var works = new WorksIndex(_problem);
        List<Job> jobs = [];
        foreach (int[] formation in Formations(_problem.Timetable))
        {
            jobs.Add(new TrainJob(graph, works, jobs.Count, _eventCount, formation));
            _eventCount += jobs[^1].EventCount;
        }
        foreach (Closure closure in _problem.Closures)
            jobs.Add(new ClosureJob(graph, jobs.Count, _eventCount++, closure));

        Jobs = [.. jobs];
        Trains = [.. jobs.OfType<TrainJob>().SelectMany(job => job.Trains).OrderBy(train => train.Index)];
        Closures = [.. jobs.OfType<ClosureJob>()];
    }

    public Job[] Jobs { get; }

    public TrainEvents[] Trains { get; }

    public ClosureJob[] Closures { get; }

    public (long[] Planned, int[] JobOfEvent) Events()
    {
        var planned = new long[_eventCount];
        var jobOfEvent = new int[_eventCount];
        foreach (Job job in Jobs)
            Array.Fill(jobOfEvent, job.Index, job.FirstEvent, job.EventCount);
        foreach (ClosureJob closure in Closures)
            planned[closure.Start] = closure.EarliestStart;
        foreach (TrainEvents train in Trains)
        {
            for (int call = 0; call <= train.LastCall; call++)
            {
                planned[train.Arrival(call)] = train.Train.Calls[call].Arrival.Milliseconds;
                planned[train.Departure(call)] = train.Train.Calls[call].Departure.Milliseconds;
            }
            train.Detours.ForEach(detour => PlanAtFullSpeed(detour, planned));
        }
        return (planned, jobOfEvent);
    }

    /// <summary>The largest step that divides a second and the times of the trains and closures.</summary>
    public long Tick(long[] planned)
    {
        long tick = Second;
        var closureTimes = Closures.SelectMany(job => new[] { job.LatestStart, job.Closure.Duration.Milliseconds });
        foreach (long time in planned.Concat(closureTimes))
        {
            if (time % tick != 0)
                tick = (long)BigInteger.GreatestCommonDivisor(tick, time);
        }
        return tick;
    }

    /// <summary>A detour has no timetable. These times only say where to look for its uses.</summary>
    private static void PlanAtFullSpeed(Detour detour, long[] planned)
    {
        for (int point = 1; point < detour.LastPoint; point++)
        {
            long passes = planned[detour.Departure(point - 1)] + detour.Way.RunTimes[point - 1].Milliseconds;
            planned[detour.Arrival(point)] = planned[detour.Departure(point)] = passes;
        }
    }

    private static IEnumerable<int[]> Formations(Timetable timetable)
    {
        var formations = new Partition(timetable.Trains.Count);
        foreach (var (index, train) in timetable.Trains.Index())
        {
            for (int call = 0; call < train.Calls.Count - 1; call++)
            {
                if (train.Calls[call].CoupledTo is { } other)
                    formations.Join(index, timetable.TrainIndex(other));
            }
        }
        return formations.Sets();
    }
}
