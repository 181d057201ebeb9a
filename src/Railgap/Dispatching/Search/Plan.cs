using static Railgap.Dispatching.Search.OperationGraph;

namespace Railgap.Dispatching.Search;

/// <summary>
/// A path for some of the trains and a queue of uses for each resource. Together they form a graph of precedences between events,
/// from which <see cref="PlanEditor"/> derives the times.
/// </summary>
internal sealed class Plan
{
    public static readonly Visit Absent = new()
    {
        Moment = Moment.None,
        Previous = -1,
        Next = -1,
    };
    public static readonly Link Unqueued = new() { Ahead = -1, Behind = -1 };

    public readonly Journal<Visit> Visits;
    public readonly Journal<Link> Links;

    private readonly OperationGraph _graph;
    private readonly Precedence[] _found;
    private long _committedCost;

    public Plan(OperationGraph graph)
    {
        _graph = graph;
        Visits = new([.. Enumerable.Repeat(Absent, graph.Operations.Length)]);
        Links = new([
            .. Enumerable
                .Range(0, graph.Uses.Length)
                .Select(use => use < graph.UseCount ? Unqueued : new Link { Ahead = use, Behind = use }),
        ]);
        _found = new Precedence[graph.UseCount + 1];
    }

    public long Cost { get; set; }

    public ref readonly Visit this[int operation] => ref Visits[operation];

    public bool Contains(int operation) => Visits[operation].Moment != Moment.None;

    public long Start(int operation) => Moment.Time(Visits[operation].Moment);

    /// <summary>The events that wait for this one. The span lasts until the next call of this or <see cref="Leaders"/>.</summary>
    public ReadOnlySpan<Precedence> Followers(int operation)
    {
        ref readonly Visit visit = ref Visits[operation];
        int count = 0;
        if (visit.Next >= 0)
            _found[count++] = new(visit.Next, _graph.Operations[operation].Duration);
        if (visit.Previous >= 0)
        {
            Use[] uses = _graph.Uses;
            ref readonly Node ended = ref _graph.Operations[visit.Previous];
            for (int use = ended.FirstUse; use < ended.EndUse; use++)
            {
                int behind = Links[use].Behind;
                while (uses[behind].Train == ended.Train)
                    behind = Links[behind].Behind;
                if (uses[behind].Train >= 0)
                    _found[count++] = new(uses[behind].Operation, uses[use].Release);
            }
        }
        return new ReadOnlySpan<Precedence>(_found, 0, count);
    }

    /// <summary>The events that this one waits for.</summary>
    public ReadOnlySpan<Precedence> Leaders(int operation)
    {
        Use[] uses = _graph.Uses;
        ref readonly Node node = ref _graph.Operations[operation];
        int count = 0,
            previous = Visits[operation].Previous;
        if (previous >= 0)
            _found[count++] = new(previous, _graph.Operations[previous].Duration);
        for (int use = node.FirstUse; use < node.EndUse; use++)
        {
            int ahead = Links[use].Ahead,
                train = uses[ahead].Train;
            if (train < 0 || train == node.Train)
                continue;
            // Each of that train's uses counts, since an earlier one may have a longer release time.
            for (; uses[ahead].Train == train; ahead = Links[ahead].Ahead)
                _found[count++] = new(Visits[uses[ahead].Operation].Next, uses[ahead].Release);
        }
        return new ReadOnlySpan<Precedence>(_found, 0, count);
    }

    /// <summary>Whether any path or queue differs from the last commit.</summary>
    public bool IsRearranged()
    {
        foreach (var (use, link) in Links.Originals)
        {
            if (Links[use].Behind != link.Behind)
                return true;
        }
        return Cost != _committedCost;
    }

    /// <summary>Both plans must be committed.</summary>
    public void CopyFrom(Plan other)
    {
        Visits.CopyFrom(other.Visits);
        Links.CopyFrom(other.Links);
        Cost = _committedCost = other.Cost;
    }

    /// <summary>The edits since the last commit.</summary>
    public PlanChange Change() => new(Visits.Edits(), Links.Edits(), Cost);

    /// <summary>Takes over, as committed, a change that was made to an equal plan.</summary>
    public void Apply(PlanChange change)
    {
        Visits.Apply(change.Visits);
        Links.Apply(change.Links);
        Cost = _committedCost = change.Cost;
    }

    public void Commit()
    {
        Visits.Commit();
        Links.Commit();
        _committedCost = Cost;
    }

    public void Undo()
    {
        Visits.Undo();
        Links.Undo();
        Cost = _committedCost;
    }

    /// <summary>A train's start of one operation.</summary>
    internal struct Visit
    {
        public long Moment;

        /// <summary>The latest start that raises no cost and breaks no limit anywhere, if all queues stay as they are.</summary>
        public long Deadline;

        /// <summary>The operation whose cost or limit sets the deadline.</summary>
        public int Victim;

        public int Previous,
            Next;
    }

    /// <summary>A use's neighbours in its resource's queue.</summary>
    internal struct Link
    {
        public int Ahead,
            Behind;
    }

    internal readonly record struct Precedence(int Operation, long Wait);
}
