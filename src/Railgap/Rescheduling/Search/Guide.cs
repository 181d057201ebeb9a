using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>Paths from a valid plan. Jobs that have one keep their order, tracks and routes among themselves.</summary>
internal sealed class Guide(EventGraph graph)
{
    private readonly JobPath?[] _paths = new JobPath?[graph.Jobs.Length];

    /// <summary>Whether jobs with no path of their own keep their planned order. If not, they are free.</summary>
    public bool CoversPlanned { get; set; }

    /// <summary><see cref="JobPath.Absent"/> makes a job free.</summary>
    public JobPath this[Job job]
    {
        get => _paths[job.Index] ?? JobPath.AsPlanned;
        set => _paths[job.Index] = value;
    }

    public void Follow(Plan plan)
    {
        Array.Clear(_paths);
        foreach (JobPath path in plan.Paths)
            this[path.Route!.Job] = path;
    }

    /// <summary>
    /// The first alternative that the paths agree with; null if a party is free, or if there is none.
    /// </summary>
    public int? Choose(Alternatives alternatives, Schedule schedule)
    {
        foreach (Job party in alternatives.Parties)
        {
            bool isPlannedTrain = party is TrainJob && this[party] == JobPath.AsPlanned;
            if (this[party] == JobPath.Absent || (isPlannedTrain && !CoversPlanned))
                return null;
        }
        for (int alternative = 0; alternative < alternatives.Count; alternative++)
        {
            schedule.Work.Add(2);
            if (AgreesWith(alternatives[alternative]))
                return alternative;
        }
        return null;
    }

    public bool Keeps(Arc arc) => TimeOf(arc.From) + arc.Gap <= TimeOf(arc.To);

    private bool AgreesWith(ReadOnlySpan<Decision> decisions)
    {
        foreach (ref readonly Decision decision in decisions)
        {
            bool holds = decision.Kind switch
            {
                DecisionKind.Precedence => Keeps(decision.Arc),
                DecisionKind.Tracks => decision.Tracks.Contains(TrackOf(decision.Use)),
                _ => (this[graph.Jobs[decision.Job]].Route?.Index ?? Route.Planned) == decision.Route,
            };
            if (!holds)
                return false;
        }
        return true;
    }

    private long TimeOf(int @event) =>
        @event == EventGraph.Origin ? 0 : this[graph.JobOf(@event)].TimeOf(@event, graph);

    private int TrackOf(int use) => this[graph.Jobs[graph.Uses[use].Job]].TrackOf(use, graph);
}
