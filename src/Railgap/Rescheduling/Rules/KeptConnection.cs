using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>A train waits for another, as long as the one still arrives there and the other still leaves.</summary>
internal sealed class KeptConnection(Arc wait) : Rule
{
    public override Violation? Find(Schedule schedule, int item)
    {
        if (schedule.Holds(wait))
            return null;
        bool arrives = schedule.Makes(wait.From) && schedule.TimingOf(wait.From).Previous != EventTiming.None;
        bool leaves = schedule.Makes(wait.To) && schedule.TimingOf(wait.To).Next != EventTiming.None;
        return arrives && leaves ? new Violation(this, schedule[wait.To]) : null;
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        alternatives.Involve(schedule.Graph.JobOf(wait.From));
        alternatives.Involve(schedule.Graph.JobOf(wait.To));
        alternatives.Offer().Precede(wait);
    }
}
