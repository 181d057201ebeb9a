using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>
/// One unit works two trains in turn. The second leaves no sooner than the turnaround time after the first arrives,
/// and the unit keeps one track between them. The link lapses if either train does not come to that station.
/// </summary>
internal sealed class Turnaround(TrainEvents arriving, TrainEvents leaving, TrainJob leavingJob) : Rule
{
    private TrackTie[]? _ties;

    /// <summary>The layover and the trains' own stays. A change of either train can make any of them count.</summary>
    public List<int> Stays { get; } = [];

    public TrainEvents Arriving => arriving;

    public TrainEvents Leaving => leaving;

    public int Arrival => arriving.Arrival(arriving.LastCall);

    public int Departure => leaving.Departure(0);

    private Arc Wait => new(Arrival, Departure, arriving.Train.MinTurnaround.Milliseconds);

    public static Turnaround[] All(EventGraph graph) =>
        [
            .. from train in graph.Trains
            where train.Train.NextTrain is not null
            let next = graph.Train(train.Train.NextTrain!)
            select new Turnaround(train, next, (TrainJob)graph.JobOf(next)),
        ];

    /// <summary>Whether the stay is that of the second train, or of one that leaves coupled with it.</summary>
    public bool LeavesWith(in Reservation stay) =>
        stay.Kind != UseKind.Run && stay.Movement == leavingJob.MovementOf(leaving.Arrival(0));

    public bool Holds(Schedule schedule) => schedule.Makes(Arrival) && schedule.Makes(Departure);

    /// <summary>While either train is absent, the link neither holds nor has lapsed, and no stay counts.</summary>
    public bool HasLapsed(Schedule schedule) =>
        schedule.IsPresent(schedule.Graph.JobOf(Arrival)) && schedule.IsPresent(leavingJob) && !Holds(schedule);

    public void FindStays(EventGraph graph)
    {
        Stays.AddRange(UsesOf(graph.JobOf(Arrival)).Where(use => graph.Uses[use].StartEvent == Arrival));
        Stays.AddRange(UsesOf(leavingJob).Where(use => graph.Uses[use].StartEvent == leaving.Arrival(0)));
    }

    public override Violation? Find(Schedule schedule, int item)
    {
        if (!schedule.Holds(Wait) && Holds(schedule))
            return new Violation(this, schedule[Departure]);
        foreach (TrackTie tie in _ties ?? BuildTies(schedule.Graph))
        {
            if (tie.Find(schedule, item) is { } violation)
                return violation;
        }
        foreach (int stay in Stays)
        {
            if (schedule.Graph.Resources.All[schedule.Graph.Uses[stay].Resource].Find(schedule, stay) is { } violation)
                return violation;
        }
        return null;
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        alternatives.Involve(schedule.Graph.JobOf(Arrival));
        alternatives.Involve(leavingJob);
        alternatives.Offer().Precede(Wait);
    }

    private TrackTie[] BuildTies(EventGraph graph) =>
        LazyInitializer.EnsureInitialized(ref _ties, () => [.. FindTies(graph)]);

    private static List<int> UsesOf(Job job) => [.. Enumerable.Range(job.FirstUse, job.UseCount)];

    /// <summary>The ties of its stays within each job, and those from the layover into the second train.</summary>
    private IEnumerable<TrackTie> FindTies(EventGraph graph)
    {
        var numbered = Stays.FindAll(stay => graph.Resources.All[graph.Uses[stay].Resource] is NumberedTracks);
        if (numbered.Count == 0)
            yield break;
        var own = TrackTie.Among(graph, UsesOf(graph.JobOf(Arrival))).Concat(TrackTie.Among(graph, UsesOf(leavingJob)));
        foreach (TrackTie tie in own.Where(tie => numbered.Contains(tie.Use) || numbered.Contains(tie.OtherUse)))
            yield return tie;

        foreach (int layover in numbered.Where(stay => graph.Uses[stay].Kind == UseKind.Layover))
        {
            foreach (int use in UsesOf(leavingJob))
            {
                Reservation onward = graph.Uses[use];
                if (onward.StartEvent == Departure && TrackTie.IsOnLineTrack(graph, layover))
                    yield return TrackTie.ThroughStation(graph, use, layover);
                else if (LeavesWith(onward) && onward.Resource == graph.Uses[layover].Resource)
                    yield return new TrackTie(layover, use, continuing: null);
            }
        }
    }
}
