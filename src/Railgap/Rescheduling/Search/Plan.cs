namespace Railgap.Rescheduling.Search;

/// <summary>A time for every event, a track for every leg, and what is left out. It need not be free of clashes.</summary>
internal sealed class Plan
{
    /// <summary>The planned timetable, with each closure at its earliest start.</summary>
    public Plan(Instance at)
    {
        At = at;
        Time = [.. at.Planned];
        Tracks = [.. at.PlannedTracks];
        ExtraRun = new long[at.EventCount];
        Absence = new Absence[at.EventCount];
        Omitted = new bool[at.Omissions.Length];
        LateReach = new long[at.Resources.Length];
        MeasureReach();
    }

    public Instance At { get; }

    public long[] Time { get; }

    public ulong[] Tracks { get; }

    /// <summary>What each leg loses to a speed restriction.</summary>
    public long[] ExtraRun { get; }

    public Absence[] Absence { get; }

    public bool[] Omitted { get; }

    /// <summary>For each resource, at least the most by which a use ends after its planned start. It bounds the scan for clashes.</summary>
    public long[] LateReach { get; }

    /// <summary>The planned timetable with only these members and the fixed closures visible.</summary>
    public static Plan Showing(Instance at, IEnumerable<int> members)
    {
        var plan = new Plan(at);
        Array.Fill(plan.Absence, Search.Absence.Hidden);
        foreach (int member in members.Concat(Enumerable.Range(0, at.Members.Length).Where(m => at.Members[m].IsFixed)))
            plan.Hide(member, false);
        return plan;
    }

    public Plan Copy()
    {
        var copy = new Plan(At);
        for (int m = 0; m < At.Members.Length; m++)
        {
            if (!copy.Agrees(this, m))
                copy.Take(this, m);
        }
        return copy;
    }

    /// <summary>The leg runs, or the call is made.</summary>
    public bool IsMade(int e) => (Absence[e] & Search.Absence.Omitted) == 0;

    /// <summary>The event takes place: a departure goes with its call, since its own flag tells of the leg that follows.</summary>
    public bool Happens(int e) => IsMade(e & ~1);

    public long Least(int e) =>
        (e & 1) == 1 ? (IsMade(e) ? At.Least[e] + ExtraRun[e] : -Instance.Never)
        : IsRigid(e) ? PlannedGap(e)
        : At.Least[e];

    public long Most(int e) =>
        (e & 1) == 1 ? (IsMade(e) ? At.Most[e] + ExtraRun[e] : Instance.Never)
        : IsRigid(e) ? PlannedGap(e)
        : At.Most[e];

    public bool Applies(Link link)
    {
        foreach (int leg in link.Needs)
        {
            if (!IsMade(leg))
                return false;
        }
        return true;
    }

    public Cost CostOf(int member)
    {
        Member span = At.Members[member];
        if (span.IsClosure)
            return new Cost(0, Time[span.First] - At.Planned[span.First]);
        long delay = 0,
            changes = 0;
        foreach (int o in span.Omissions)
        {
            if (!Omitted[o])
                continue;
            if (At.Omissions[o].Cancels)
                return new Cost(At.Omissions[o].Penalty, Cost.Change);
            changes++;
        }
        for (int e = span.First + 1; e < span.End; e += 2)
        {
            delay += IsMade(e - 1) ? At.Weight[e] * Math.Abs(Time[e] - At.Planned[e]) : At.SkipCost[e - 1];
            if (Tracks[e] != At.PlannedTracks[e] && IsMade(e))
                changes++;
        }
        return new Cost(delay, changes * Cost.Change);
    }

    public Cost CostOf(IEnumerable<int> members) =>
        members.Aggregate(default(Cost), (sum, member) => sum + CostOf(member));

    public Cost TotalCost() => CostOf(Enumerable.Range(0, At.Members.Length));

    public bool Agrees(Plan other, int member)
    {
        Member span = At.Members[member];
        Range events = span.First..span.End;
        return Time.AsSpan(events).SequenceEqual(other.Time.AsSpan(events))
            && Tracks.AsSpan(events).SequenceEqual(other.Tracks.AsSpan(events))
            && ExtraRun.AsSpan(events).SequenceEqual(other.ExtraRun.AsSpan(events))
            && Array.TrueForAll(span.Omissions, o => Omitted[o] == other.Omitted[o]);
    }

    /// <summary>Copies one member from another plan.</summary>
    public void Take(Plan source, int member)
    {
        Member span = At.Members[member];
        foreach (int o in span.Omissions)
            Omitted[o] = source.Omitted[o];
        for (int e = span.First; e < span.End; e++)
        {
            (Time[e], Tracks[e], ExtraRun[e]) = (source.Time[e], source.Tracks[e], source.ExtraRun[e]);
            Absence[e] = (Absence[e] & Search.Absence.Hidden) | (source.Absence[e] & Search.Absence.Omitted);
        }
        ExtendReach(member);
    }

    /// <summary>Derives a member's missing legs and calls from <see cref="Omitted"/>. A call is missing when no leg beside it runs.</summary>
    public void MarkOmitted(int member)
    {
        Member span = At.Members[member];
        for (int e = span.First; e < span.End; e++)
            Absence[e] &= ~Search.Absence.Omitted;
        foreach (int o in span.Omissions)
        {
            if (!Omitted[o])
                continue;
            if (At.Omissions[o].Cancels)
                Absence[span.First] |= Search.Absence.Omitted;
            foreach (int leg in At.Omissions[o].Legs)
                Absence[leg] |= Search.Absence.Omitted;
            foreach (int leg in At.Omissions[o].Legs)
            {
                if (At.IsFirstOfChain(leg - 1) || !IsMade(leg - 2))
                    Absence[leg - 1] |= Search.Absence.Omitted;
                if (At.IsLastOfChain(leg + 2) || !IsMade(leg + 2))
                    Absence[leg + 1] |= Search.Absence.Omitted;
            }
        }
    }

    public void Hide(int member, bool hidden)
    {
        for (int e = At.Members[member].First; e < At.Members[member].End; e++)
            Absence[e] = hidden ? Absence[e] | Search.Absence.Hidden : Absence[e] & ~Search.Absence.Hidden;
    }

    public void MeasureReach()
    {
        Array.Clear(LateReach);
        for (int m = 0; m < At.Members.Length; m++)
            ExtendReach(m);
    }

    public void ExtendReach(int member)
    {
        for (int e = At.Members[member].First; e < Math.Min(At.FirstBlock, At.Members[member].End); e++)
        {
            if (At.ResourceOf[e] is { } resource)
                LateReach[resource.Index] = Math.Max(LateReach[resource.Index], Time[e + 1] - At.Planned[e]);
        }
    }

    /// <summary>Where a train starts again beyond a gap, its arrival moves with its departure, as at a first station.</summary>
    private bool IsRigid(int arrival) => !IsMade(arrival) || (arrival > 0 && !IsMade(arrival - 1));

    private long PlannedGap(int e) => At.Planned[e + 1] - At.Planned[e];
}

/// <summary>Why a use takes no part in clashes.</summary>
[Flags]
internal enum Absence : byte
{
    None = 0,

    /// <summary>Cancelled or cut out.</summary>
    Omitted = 1,

    /// <summary>Set aside by the search for now.</summary>
    Hidden = 2,
}
