using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Branch and bound on the starts of a group's closures. A closure that may move ties all the trains in its reach together, so
/// their bound would stay at zero until the whole group is solved. Over a short range of starts, though, some time is closed
/// whichever is chosen; with that core as a fixed closure, the trains fall into small groups again.
/// </summary>
internal sealed class StartSplitter
{
    /// <summary>A range is halved unseen until its core is all but this share of the closure.</summary>
    private const double WidestShare = 0.25;

    /// <summary>Below this share, a range whose bound ran out of time gains more from a longer look than from halving.</summary>
    private const double NarrowShare = 0.06;

    /// <summary>The ranges of several closures multiply, and there is no bound until each combination has had a look.</summary>
    private const int MostFirstParts = 5000;

    private static readonly TimeSpan FirstLook = TimeSpan.FromMilliseconds(10);

    private readonly Instance _at;
    private readonly int[] _members,
        _closures,
        _trains;
    private readonly PriorityQueue<Part, (long Bound, int Looks)> _open = new();
    private Plan? _best;

    public StartSplitter(Instance at, Group group)
    {
        (_at, _members) = (at, group.Members);
        _closures = Array.FindAll(_members, m => at.Members[m].IsClosure);
        _trains = [.. _members.Except(_closures)];
        Add(
            new Part(
                [
                    .. _closures
                        .Select(m => at.Members[m].First)
                        .Select(start => new Shifts(0, at.Latest[start] - at.Earliest[start])),
                ],
                group.Bound,
                0
            )
        );
    }

    /// <summary>A delay that the group cannot go below.</summary>
    public long Bound { get; private set; }

    public static bool Suits(Instance at, Group group)
    {
        List<int> starts = [.. group.Members.Where(m => at.Members[m].IsClosure).Select(m => at.Members[m].First)];
        double parts = starts.Aggregate(1.0, (product, start) =>
            product * Math.Max(1, (at.Latest[start] - at.Earliest[start]) / (WidestShare * at.Least[start]))
        );
        // A shorter speed restriction is no relaxation, since a train cannot choose to run slowly outside it.
        return starts.Count > 0 && parts <= MostFirstParts && !Array.Exists(group.Members, m => at.Members[m].MaySlow);
    }

    /// <summary>Goes on from where the last call stopped, and writes any plan better than <paramref name="known"/> into <paramref name="relaxed"/>.</summary>
    public Verdict Solve(Plan known, Plan relaxed, Random random, Deadline deadline)
    {
        long knownDelay = known.CostOf(_members).Delay,
            least = Math.Min(knownDelay, _best?.CostOf(_members).Delay ?? knownDelay);
        while (!deadline.HasPassed && _open.TryPeek(out Part? part, out _) && part.Bound < least)
        {
            _open.Dequeue();
            if (Width(part) > WidestShare)
                Halve(part);
            else
                least = Look(part, least, random, deadline);
        }

        Bound = Math.Min(least, _open.TryPeek(out Part? lowest, out _) ? lowest.Bound : least);
        if (least == knownDelay)
            return Bound == least ? Verdict.Confirmed : Verdict.Open;
        foreach (int member in _members)
            relaxed.Take(_best!, member);
        return Bound == least ? Verdict.Solved : Verdict.Placed;
    }

    /// <returns>The least delay of any plan now known.</returns>
    private long Look(Part part, long least, Random random, Deadline deadline)
    {
        var relaxation = new Relaxation(Cores(part), _trains, random);
        var target = new Target(null) { Below = least };
        TimeSpan time = FirstLook * Math.Pow(2, part.Looks);
        using Deadline end = deadline.Within(time);
        Group? next;
        while ((next = relaxation.Next(target)) is not null && !end.HasPassed)
            relaxation.Attempt(next, target, time / 4, end);
        if (relaxation.Impossible is not null)
            return least;

        part = part with { Bound = Math.Max(part.Bound, relaxation.Bound) };
        if (next is not null && Width(part) <= NarrowShare)
            Add(part with { Looks = part.Looks + (deadline.HasPassed ? 0 : 1) });
        else if (Width(part) > 0)
            Halve(part);
        else if (relaxation.Bound < least)
            return (_best = AsPlanned(relaxation.Plan)).CostOf(_members).Delay;
        return least;
    }

    /// <summary>The problem in which each closure is fixed, and lasts from its latest start in the part to its earliest end.</summary>
    private Instance Cores(Part part)
    {
        Instance cores = _at with
        {
            Members = [.. _at.Members],
            Planned = [.. _at.Planned],
            Earliest = [.. _at.Earliest],
            Latest = [.. _at.Latest],
            Least = [.. _at.Least],
            Most = [.. _at.Most],
        };
        foreach (var (m, shifts) in _closures.Zip(part.Shifts))
        {
            Member closure = cores.Members[m] = _at.Members[m] with { IsFixed = true };
            for (int e = closure.First; e < closure.End; e++)
            {
                cores.Earliest[e] = cores.Latest[e] = cores.Planned[e] += (e & 1) == 0 ? shifts.Most : shifts.Least;
                if (e > closure.First)
                    cores.Least[e - 1] = cores.Most[e - 1] = cores.Planned[e] - cores.Planned[e - 1];
            }
        }
        return cores;
    }

    /// <summary>With a single start for each closure, the cores are the closures themselves.</summary>
    private Plan AsPlanned(Plan ofCores)
    {
        var plan = new Plan(_at);
        foreach (int member in _members)
            plan.Take(ofCores, member);
        return plan;
    }

    private double Width(Part part) => Enumerable.Range(0, _closures.Length).Max(closure => Width(part, closure));

    /// <summary>As a share of the closure's duration.</summary>
    private double Width(Part part, int closure) =>
        (double)(part.Shifts[closure].Most - part.Shifts[closure].Least)
        / _at.Least[_at.Members[_closures[closure]].First];

    private void Halve(Part part)
    {
        int widest = Enumerable.Range(0, _closures.Length).MaxBy(closure => Width(part, closure));
        var (least, most) = part.Shifts[widest];
        long middle = least + (most - least) / 2;
        foreach (Shifts half in (Shifts[])[new(least, middle), new(middle + 1, most)])
            Add(part with { Shifts = [.. part.Shifts[..widest], half, .. part.Shifts[(widest + 1)..]] });
    }

    private void Add(Part part) => _open.Enqueue(part, (part.Bound, part.Looks));

    /// <summary>How much later than its earliest start a closure may begin, both ends included.</summary>
    private readonly record struct Shifts(long Least, long Most);

    /// <summary>A range of starts for each closure, a bound on the delay there, and how often a look at it has run out of time.</summary>
    private sealed record Part(Shifts[] Shifts, long Bound, int Looks);
}
