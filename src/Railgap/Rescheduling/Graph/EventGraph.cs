using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>
/// A problem as the search sees it. An event is an arrival, a departure or a closure's start, and has a number.
/// Each belongs to a <see cref="Job"/>. Times are milliseconds. Nothing here changes during a search.
/// </summary>
internal sealed class EventGraph
{
    /// <summary>The event at time zero, which never moves. A gap from it or to it is a limit by the clock.</summary>
    public const int Origin = 0;

    /// <summary>No limit; small enough that sums of a few do not overflow.</summary>
    public const long Never = long.MaxValue / 8;

    private readonly int[] _jobOfEvent;

    public EventGraph(RescheduleProblem problem, bool allowsOnlyDelay = false)
    {
        Problem = problem;
        AllowsOnlyDelay = allowsOnlyDelay;
        Pricing = new Pricing(problem.Timetable.Trains);
        MayRunEarly = problem.Timetable.Trains.Any(train => train.Calls.Any(call => call.MaxEarly > Duration.Zero));

        var layout = new JobLayout(this);
        (Jobs, Trains, Closures) = (layout.Jobs, layout.Trains, layout.Closures);
        (Planned, _jobOfEvent) = layout.Events();
        Tick = layout.Tick(Planned);
        Turnarounds = Turnaround.All(this);
        Resources = new Resources(this);
        (Uses, int useCount) = new UseBuilder(this).Build();
        Resources.Index(Uses.AsSpan(0, useCount));
        PlannedTracks = TracksAsPlanned(useCount);
        JobLinks.Attach(this);
    }

    /// <summary>With its general limits written into its trains.</summary>
    public RescheduleProblem Problem { get; }

    public Network Network => Problem.Timetable.Network;

    /// <summary>
    /// For the paper's heuristics: no train changes track, and none is cancelled, turned or diverted.
    /// </summary>
    public bool AllowsOnlyDelay { get; }

    public Pricing Pricing { get; }

    /// <summary>Whether a departure may be early. If none may, the earliest times that fit are the cheapest.</summary>
    public bool MayRunEarly { get; }

    /// <summary>The step of the problem's clock: a second, unless it has finer times.</summary>
    public long Tick { get; }

    public Job[] Jobs { get; }

    /// <summary>In the timetable's order.</summary>
    public TrainEvents[] Trains { get; }

    /// <summary>In the problem's order.</summary>
    public ClosureJob[] Closures { get; }

    /// <summary>Each event's time in the timetable; for a closure, its earliest start.</summary>
    public long[] Planned { get; }

    public Turnaround[] Turnarounds { get; }

    public Resources Resources { get; }

    /// <summary>The runs and stays of all trains. Reach them through a job or a resource.</summary>
    public Reservation[] Uses { get; }

    /// <summary>Each use's track when all runs as planned; none for the uses of diversions.</summary>
    public byte[] PlannedTracks { get; }

    public Job JobOf(int @event) => Jobs[_jobOfEvent[@event]];

    public Job JobOf(TrainEvents train) => JobOf(train.Arrival(0));

    public TrainEvents Train(string id) => Trains[Problem.Timetable.TrainIndex(id)];

    private byte[] TracksAsPlanned(int useCount)
    {
        var tracks = new byte[useCount];
        for (int use = 0; use < useCount; use++)
            tracks[use] = Uses[use].IsOnDetour ? Reservation.NoTrack : Uses[use].PlannedTrack;
        return tracks;
    }
}
