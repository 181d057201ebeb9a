using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>Two closures that must not be under way together, or of which the second must wait for the first.</summary>
internal sealed class ClosureOrder(ClosureJob first, ClosureJob second, bool isOrdered) : Rule
{
    public ClosureJob First => first;

    public ClosureJob Second => second;

    private Arc InOrder => first.Spans[^1].Before(second.Spans[0]);

    public static IEnumerable<ClosureOrder> All(ClosureJob[] closures)
    {
        foreach (ClosureJob a in closures)
        {
            foreach (ClosureJob b in closures)
            {
                if (b.Closure.After.Contains(a.Closure.Id))
                    yield return new ClosureOrder(a, b, isOrdered: true);
                bool areApart = a.Closure.NotWith.Contains(b.Closure.Id) || b.Closure.NotWith.Contains(a.Closure.Id);
                if (a.Index < b.Index && (areApart || a.Closure.SharesTrackWith(b.Closure)))
                    yield return new ClosureOrder(a, b, isOrdered: false);
            }
        }
    }

    public override Violation? Find(Schedule schedule, int item)
    {
        if (!schedule.IsPresent(first) || !schedule.IsPresent(second))
            return null;
        long time = Math.Min(schedule[first.Start], schedule[second.Start]);
        if (isOrdered)
            return schedule.Holds(InOrder) ? null : new Violation(this, time);
        for (int day = 0; day < first.Spans.Length; day++)
        {
            for (int otherDay = 0; otherDay < second.Spans.Length; otherDay++)
            {
                var (a, b) = (first.Spans[day], second.Spans[otherDay]);
                if (!schedule.Holds(a.Before(b)) && !schedule.Holds(b.Before(a)))
                    return new Violation(this, time, day, otherDay);
            }
        }
        return null;
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        alternatives.Involve(first);
        alternatives.Involve(second);
        if (isOrdered)
        {
            alternatives.Offer().Precede(InOrder);
            return;
        }
        var (a, b) = (first.Spans[violation.Item], second.Spans[violation.Other]);
        alternatives.Offer().Precede(a.Before(b));
        alternatives.Offer().Precede(b.Before(a));
    }
}
