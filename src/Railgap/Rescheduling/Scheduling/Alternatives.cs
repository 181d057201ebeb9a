using System.Runtime.InteropServices;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>The ways out of one violation. Each is a few decisions that are taken together.</summary>
internal sealed class Alternatives(Schedule schedule)
{
    private readonly List<Decision> _decisions = [];
    private readonly List<int> _starts = [];

    /// <summary>The jobs that take part, but for fixed closures.</summary>
    public List<Job> Parties { get; } = [];

    /// <summary>The closures that take part, fixed or not.</summary>
    public List<ClosureJob> Closures { get; } = [];

    /// <summary>The parties that listing has opened, since they had no choice of route.</summary>
    public List<Job> Opened { get; } = [];

    /// <summary>Whether they are the routes of one job.</summary>
    public bool AreRoutes => _decisions is [{ Kind: DecisionKind.Route }, ..];

    /// <summary>
    /// Asks the rules to keep a plan from agreeing with several alternatives. That spares an exact search much work,
    /// but ties a heuristic's hands.
    /// </summary>
    public bool MustNotOverlap { get; init; }

    public int Count => _starts.Count;

    public ReadOnlySpan<Decision> this[int alternative]
    {
        get
        {
            int end = alternative + 1 < Count ? _starts[alternative + 1] : _decisions.Count;
            return CollectionsMarshal.AsSpan(_decisions)[_starts[alternative]..end];
        }
    }

    /// <summary>
    /// Lists the ways out of a violation. A job's route is chosen before it gives way or makes others do so, since a
    /// later cancellation could not take back the delays that it had caused.
    /// </summary>
    public void List(Violation violation)
    {
        _decisions.Clear();
        _starts.Clear();
        schedule.Work.Add(8);
        Parties.Clear();
        Closures.Clear();
        Opened.Clear();
        violation.Rule.Branch(schedule, violation, this);
        foreach (Job party in Parties)
            schedule.Involved.Add(party);
        foreach (Job party in Parties)
        {
            if (schedule.IsOpen(party))
                continue;
            if (schedule.TryOpenUnchanged(party))
            {
                Opened.Add(party);
                continue;
            }
            _decisions.Clear();
            _starts.Clear();
            foreach (Route route in party.Routes)
                Offer()._decisions.Add(Decision.Take(route));
            return;
        }
    }

    public void Involve(Job job)
    {
        if (!job.IsFixed)
            Parties.Add(job);
        if (job is ClosureJob closure)
            Closures.Add(closure);
    }

    public void Involve(in Reservation use)
    {
        EventGraph graph = schedule.Graph;
        if (use.Kind is UseKind.Run or UseKind.Stay)
        {
            Involve(graph.Jobs[use.Job]);
            return;
        }
        Involve(graph.JobOf(graph.Turnarounds[use.Turnaround].Arrival));
        Involve(graph.JobOf(graph.Turnarounds[use.Turnaround].Departure));
    }

    /// <summary>Begins an alternative. The decisions that follow belong to it.</summary>
    public Alternatives Offer()
    {
        _starts.Add(_decisions.Count);
        return this;
    }

    public Alternatives Precede(Arc? arc)
    {
        if (arc is not null)
            _decisions.Add(Decision.Precede(arc.Value));
        return this;
    }

    public Alternatives Restrict(int use, TrackSet tracks)
    {
        if (!schedule.OptionsOf(use).Except(tracks).IsEmpty)
            _decisions.Add(Decision.Restrict(use, tracks));
        return this;
    }
}
