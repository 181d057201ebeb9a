using Railgap.Checking;
using Railgap.Rescheduling.Graph;
using Railgap.Solving;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Trains that meet the same works on the same day, or have a planned conflict with each other. Only their delays can
/// spread to other trains, so the search starts from them and never looks at the rest of a large network.
/// </summary>
/// <param name="Trains">In the order in which they come to the works or the conflict.</param>
internal sealed record Episode(IReadOnlyList<Job> Trains)
{
    /// <summary>The episodes in time order, if the closures start within these ranges.</summary>
    public static List<Episode> All(
        EventGraph graph,
        IEnumerable<StartWindow> starts,
        IEnumerable<TrainAtWorks[]> conflicts
    )
    {
        List<TrainAtWorks[]> meetings = [.. starts.SelectMany(range => Meetings(graph, range)), .. conflicts];
        var together = new Partition(graph.Jobs.Length);
        foreach (TrainAtWorks[] meeting in meetings)
        {
            foreach (TrainAtWorks visitor in meeting)
                together.Join(visitor.Train.Index, meeting[0].Train.Index);
        }
        var episodes = InTimeOrder(meetings).GroupBy(train => together.Root(train.Index));
        return [.. episodes.Select(trains => new Episode([.. trains]))];
    }

    /// <summary>The trains that closures meet if they start within these ranges, in time order.</summary>
    public static IEnumerable<Job> TrainsAt(EventGraph graph, IEnumerable<StartWindow> starts) =>
        InTimeOrder(starts.SelectMany(range => Meetings(graph, range)));

    private static IEnumerable<Job> InTimeOrder(IEnumerable<TrainAtWorks[]> meetings) =>
        meetings
            .SelectMany(meeting => meeting)
            .OrderBy(visitor => (visitor.Time, visitor.Train.Index))
            .Select(visitor => visitor.Train)
            .Distinct();

    /// <summary>For each of a closure's days, the trains that are planned on its resources meanwhile.</summary>
    private static IEnumerable<TrainAtWorks[]> Meetings(EventGraph graph, StartWindow range) =>
        from day in range.Closure.Blocks.GroupBy(block => block.Time)
        let start = range.From + day.Key.StartOffset
        let end = range.To + day.Key.EndOffset + Math.Min(Tuning.Recovery, day.Key.EndOffset - day.Key.StartOffset)
        select day.SelectMany(block => Meetings(graph, block, start, end)).ToArray();

    /// <summary>The trains that cannot all stay as planned, even without works.</summary>
    public static List<TrainAtWorks[]> PlannedConflicts(EventGraph graph, IEnumerable<Conflict> conflicts)
    {
        List<TrainAtWorks[]> meetings = [];
        foreach (Conflict conflict in conflicts)
        {
            long time = conflict.Span.Start.Milliseconds;
            meetings.Add([.. conflict.Trains.Select(id => new TrainAtWorks(graph.JobOf(graph.Train(id)), time))]);
        }
        var endingTooLate = graph.Trains.Where(train => train.Train.Calls[^1].Departure > graph.Problem.Until);
        foreach (TrainEvents train in endingTooLate)
            meetings.Add([new TrainAtWorks(graph.JobOf(train), graph.Planned[train.Departure(0)])]);
        meetings.AddRange(graph.Resources.ClashingDefaults.Select(use => new[] { TrainAtWorks.Of(graph, use) }));
        return meetings;
    }

    private static IEnumerable<TrainAtWorks> Meetings(EventGraph graph, ClosureBlock block, long start, long end) =>
        from use in block.Resource.Uses
        let time = graph.Uses[use].Time
        where graph.Planned[time.StartEvent] < end && start < graph.Planned[time.EndEvent] + time.EndOffset
        where !graph.Uses[use].IsOnDetour
        select TrainAtWorks.Of(graph, use);
}

/// <summary>A train comes to works or to a conflict.</summary>
internal readonly record struct TrainAtWorks(Job Train, long Time)
{
    public static TrainAtWorks Of(EventGraph graph, int use) =>
        new(graph.Jobs[graph.Uses[use].Job], graph.Planned[graph.Uses[use].StartEvent]);
}
