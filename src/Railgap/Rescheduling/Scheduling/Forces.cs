using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>The dual values of <see cref="BalancedTimes"/>, with a record by which to take changes back.</summary>
internal sealed class Forces(EventGraph graph)
{
    private readonly List<long> _onArcs = [];
    private readonly long[] _onEvents = new long[graph.Planned.Length];
    private readonly bool[] _includes = new bool[graph.Jobs.Length];
    private readonly Stack<(Subject Subject, int Index, long Old)> _trail = [];

    private enum Subject
    {
        Arc,
        Event,
        Job,
    }

    public int Mark => _trail.Count;

    public long OnArc(int arc) => _onArcs[arc];

    /// <summary>The net force that pushes the event later.</summary>
    public long OnEvent(int @event) => _onEvents[@event];

    /// <summary>Whether the job's own arcs are part of the balance.</summary>
    public bool Includes(Job job) => _includes[job.Index];

    public void SetOnArc(int arc, long force)
    {
        while (_onArcs.Count <= arc)
            _onArcs.Add(0);
        if (_onArcs[arc] == force)
            return;
        _trail.Push((Subject.Arc, arc, _onArcs[arc]));
        _onArcs[arc] = force;
    }

    public void SetOnEvent(int @event, long force)
    {
        _trail.Push((Subject.Event, @event, _onEvents[@event]));
        _onEvents[@event] = force;
    }

    public void Include(Job job)
    {
        if (!_includes[job.Index])
            _trail.Push((Subject.Job, job.Index, 0));
        _includes[job.Index] = true;
    }

    public void Rewind(int mark)
    {
        while (_trail.Count > mark)
        {
            var (subject, index, old) = _trail.Pop();
            if (subject == Subject.Arc)
                _onArcs[index] = old;
            else if (subject == Subject.Event)
                _onEvents[index] = old;
            else
                _includes[index] = false;
        }
    }
}
