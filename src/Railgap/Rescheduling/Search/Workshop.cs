using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>One thread's draft, with the tools to take members out of it and put them back.</summary>
internal sealed class Workshop
{
    /// <summary>Precedences with more slack than this are forgotten when tidying.</summary>
    private static readonly Model.Duration KeptSlack = Model.Duration.FromMinutes(30);

    private readonly ClashFinder _finder;
    private readonly List<Precedence> _precedences = [];
    private int _arcsAfterTidying;

    public Workshop(Instance at, Random random)
    {
        At = at;
        Random = random;
        Draft = new Draft(at);
        Timing = new Timing(Draft);
        Descent = new Descent(Draft, Timing, random);
        _finder = new ClashFinder(Draft.Plan);
        FreeFrom = Array.ConvertAll(at.Members, member => member.End);
        Guide = [.. at.Planned];
    }

    public Instance At { get; }

    public Random Random { get; }

    public Draft Draft { get; }

    public Timing Timing { get; }

    public Descent Descent { get; }

    /// <summary>Each member's first event whose order is open; its end if none.</summary>
    public int[] FreeFrom { get; }

    /// <summary>The times of the last complete plan.</summary>
    public long[] Guide { get; }

    /// <summary>Keeps the order of the last complete plan, except for what is free.</summary>
    public Policy Guided => new() { Guide = Guide, FreeFrom = FreeFrom };

    /// <summary>A workshop whose draft is a valid plan, with the precedences that explain its times.</summary>
    public static Workshop? From(Plan plan, Random random, Deadline deadline)
    {
        var shop = new Workshop(plan.At, random);
        return shop.Load(plan, deadline) ? shop : null;
    }

    /// <summary>Makes a member's uses visible from an event on. False if it cannot keep its own limits.</summary>
    public bool Show(int from)
    {
        int member = At.MemberOf[from];
        Draft.SetHidden(from, false);
        return !Timing.IsSettled(member) || Timing.Settle(member);
    }

    /// <summary>Hides members from the given events on, forgets what was decided for them, and lets all that they held back fall forward.</summary>
    public bool TakeOut(IReadOnlyList<int> events)
    {
        foreach (int from in events)
        {
            FreeFrom[At.MemberOf[from]] = from;
            Draft.SetHidden(from, true);
            Timing.Detach(from);
        }
        Timing.FallBack();
        foreach (int from in events)
        {
            Member member = At.Members[At.MemberOf[from]];
            for (int e = from; e < member.End; e++)
            {
                if (Draft.Plan.Time[e] < Draft.Floor[e])
                    Draft.SetTime(e, Draft.Floor[e]);
                Draft.SetTrack(e, At.PlannedTracks[e]);
                Draft.SetExtraRun(e, 0);
                Draft.SetLocks(e, Locks.None);
            }
            if (from > member.First)
                continue;
            foreach (int omission in member.Omissions)
                Draft.SetOmission(omission, null);
        }
        return Timing.Recover();
    }

    public void CloseOrders(IEnumerable<int> events)
    {
        foreach (int e in events)
            FreeFrom[At.MemberOf[e]] = At.Members[At.MemberOf[e]].End;
    }

    /// <summary>Aims a member at its planned times shifted by <paramref name="shift"/>, as far as its limits allow. Only <see cref="TakeOut"/> moves it there.</summary>
    public void Aim(int member, long shift)
    {
        for (int e = At.Members[member].First; e < At.Members[member].End; e++)
        {
            // Arrivals may be as early as they like, but a draft takes them no earlier than its scan for clashes expects.
            long earliest =
                e < At.FirstBlock && (e & 1) == 0
                    ? Math.Max(At.Earliest[e], At.Planned[e] + At.Earliest[e + 1] - At.Planned[e + 1])
                    : At.Earliest[e];
            Draft.SetFloor(e, Math.Max(earliest, At.Planned[e] + shift));
        }
    }

    /// <summary>Makes the changes final, and now and then drops what only slows the search.</summary>
    public void Commit()
    {
        Draft.Commit();
        if (Draft.Graph.Count < 2 * _arcsAfterTidying + At.EventCount / 64 + 64)
            return;
        Draft.Graph.Compact(Draft.Plan.Time, At.Units(KeptSlack));
        Draft.Plan.MeasureReach();
        _arcsAfterTidying = Draft.Graph.Count;
    }

    private bool Load(Plan plan, Deadline deadline)
    {
        plan.Time.CopyTo(Guide, 0);
        foreach (var (m, member) in At.Members.Index())
        {
            Draft.SetHidden(member.First, false);
            if (Draft.Plan.Agrees(plan, m))
                continue;
            foreach (int omission in member.Omissions)
                Draft.SetOmission(omission, plan.Omitted[omission]);
            for (int e = member.First; e < member.End; e++)
            {
                Draft.SetTrack(e, plan.Tracks[e]);
                Draft.SetExtraRun(e, plan.ExtraRun[e]);
                Draft.SetTime(e, plan.Time[e]);
                Draft.SetFloor(e, member.IsClosure ? plan.Time[e] : Math.Min(plan.Time[e], At.Planned[e]));
            }
        }
        for (int e = 0; e < At.EventCount; e++)
        {
            if (plan.Time[e] > Draft.Floor[e] && plan.Happens(e))
                Explain(e);
        }
        bool loaded = Descent.Run(Guided with { Effort = 0 }, Cost.Unbounded, deadline);
        Commit();
        return loaded;
    }

    /// <summary>Adds the precedences that hold an event exactly where it is.</summary>
    private void Explain(int e)
    {
        Plan plan = Draft.Plan;
        foreach (Link link in At.LinksAt[e] ?? [])
        {
            if (link.To == e && plan.Applies(link))
                Keep(new Precedence(link.From, e, link.Gap));
        }
        if (At.ResourceOf[e] is not { } resource || !plan.IsMade(e))
            return;
        long headway = Math.Max(0, resource.Headway);
        var (from, to) = _finder.Nearby(e, resource, plan.Time[e] - headway, plan.Time[e + 1]);
        foreach (int other in resource.Uses[from..to].Concat(resource.Blocks))
        {
            if (other == e || !plan.IsMade(other) || _finder.SameTrain(e, other))
                continue;
            if (resource.Capacity == 0 && (plan.Tracks[other] & plan.Tracks[e]) == 0 && At.ExtraRun[other] == 0)
                continue;
            Precedence.Between(At, plan, other, e, _precedences);
            if (_precedences.Max(precedence => precedence.Shortfall(plan.Time)) == 0)
                _precedences.ForEach(Keep);
        }
    }

    private void Keep(Precedence precedence)
    {
        // An arc may only touch members whose omissions are decided.
        foreach (int e in (ReadOnlySpan<int>)[precedence.From, precedence.To])
        {
            while (Timing.OpenOmission(At.MemberOf[e]) is >= 0 and var omission)
                Draft.SetOmission(omission, false);
        }
        Draft.AddArc(precedence);
    }
}
