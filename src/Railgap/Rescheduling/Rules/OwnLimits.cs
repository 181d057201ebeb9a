using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>A train whose planned times break its own limits cannot be left as planned.</summary>
internal sealed class OwnLimits : Rule
{
    public static readonly OwnLimits Instance = new();

    public override Violation? Find(Schedule schedule, int item)
    {
        Job job = schedule.Graph.Jobs[item];
        bool isFine = schedule.IsOpen(job) || schedule.TimingOf(job).FitsPlannedTimes;
        return isFine ? null : new Violation(this, schedule[job.FirstEvent], item);
    }

    /// <summary>Opening the job is enough: it then has times that fit its route.</summary>
    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives) =>
        alternatives.Involve(schedule.Graph.Jobs[violation.Item]);
}
