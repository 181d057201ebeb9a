using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Places the closures, then the trains one by one, each giving way to those before it. Without limits on delay that
/// always succeeds. With them, a train that does not fit may push others, and failing that goes first next time.
/// </summary>
internal sealed class FirstPlan(Instance at, Random random)
{
    private const int YieldingPatience = 200,
        PushingPatience = 2000,
        Effort = 20;

    private readonly List<int> _order =
    [
        .. Enumerable
            .Range(0, at.Members.Length)
            .Where(m => !at.Members[m].IsClosure)
            .OrderBy(m => at.Planned[at.Members[m].First + 1]),
    ];
    private int _attempts;

    /// <summary>One attempt; null if it fails.</summary>
    public Workshop? Try(Deadline deadline)
    {
        var shop = new Workshop(at, random);
        bool placed = PlaceClosures(shop, deadline);
        _attempts++;
        if (!placed)
            return null;
        for (int i = 0; i < _order.Count; i++)
        {
            int member = _order[i];
            if (Place(shop, member, deadline))
                continue;
            _order.RemoveAt(i);
            _order.Insert(0, member);
            return null;
        }
        shop.Timing.HoldClosures(false);
        return shop;
    }

    private bool PlaceClosures(Workshop shop, Deadline deadline)
    {
        int[] closures = [.. Enumerable.Range(0, at.Members.Length).Where(m => at.Members[m].IsClosure)];
        Mark empty = shop.Draft.Mark();
        // Closures that depend on each other may not all get their favourite starts.
        foreach (bool favourite in (ReadOnlySpan<bool>)[true, false])
        {
            foreach (int closure in closures.Where(_ => favourite))
            {
                long[] shifts = ClosureStarts.Ranked(at, closure);
                shop.Aim(closure, shifts[_attempts % 2 == 0 ? 0 : random.Next(shifts.Length)]);
            }
            if (
                closures.All(closure => shop.Show(at.Members[closure].First))
                && shop.Descent.Run(
                    new Policy { Patience = PushingPatience, Effort = Effort },
                    Cost.Unbounded,
                    deadline
                )
            )
            {
                Keep(shop, empty);
                return true;
            }
            shop.Draft.Undo(empty);
        }
        return false;
    }

    private bool Place(Workshop shop, int member, Deadline deadline)
    {
        Draft draft = shop.Draft;
        Mark before = draft.Mark();
        int first = shop.FreeFrom[member] = at.Members[member].First;
        shop.Timing.HoldClosures(true);
        Policy yielding = shop.Guided with { Yielding = member, Patience = YieldingPatience, Effort = Effort };
        Policy pushing = shop.Guided with
        {
            FreesPushed = true,
            Patience = PushingPatience,
            Effort = Effort,
            Noise = _attempts > 1 ? 1 : 0,
        };
        int[] omissions = at.Members[member].Omissions;
        bool placed = Attempt(yielding, []) || (omissions.Length > 0 && Attempt(yielding, omissions));
        if (!placed)
        {
            shop.Timing.HoldClosures(false);
            placed = Attempt(pushing, []) || (at.Members[member].MayRunEarly && Attempt(pushing, [], -Instance.Never));
        }
        shop.CloseOrders([first]);
        if (placed)
            Keep(shop, before);
        return placed;

        bool Attempt(Policy policy, int[] omitted, long shift = 0)
        {
            if (shift != 0)
            {
                shop.Aim(member, shift);
                shop.TakeOut([first]);
            }
            foreach (int omission in omitted.TakeWhile(_ => !shop.Timing.IsSettled(member)))
                draft.SetOmission(omission, true);
            if (!deadline.HasPassed && shop.Show(first) && shop.Descent.Run(policy, Cost.Unbounded, deadline))
                return true;
            draft.Undo(before);
            return false;
        }
    }

    private static void Keep(Workshop shop, Mark since)
    {
        shop.Draft.ForEachChange(since, e => shop.Guide[e] = shop.Draft.Plan.Time[e]);
        shop.Commit();
    }
}
