using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>
/// A rule that the search enforces only where a schedule breaks it. It finds such a place, and lists the ways out.
/// The searches and bounds know nothing else about any rule.
/// </summary>
internal abstract class Rule
{
    /// <summary>The earliest breach that concerns the watched item, if there is one.</summary>
    public abstract Violation? Find(Schedule schedule, int item);

    /// <summary>
    /// Lists alternatives that each end the breach. Every valid plan must agree with at least one of them, or with
    /// another route of one of the jobs involved: the proofs rest on that.
    /// </summary>
    public abstract void Branch(Schedule schedule, Violation violation, Alternatives alternatives);
}

/// <summary>A breach of a rule. The rule alone knows what its two numbers stand for.</summary>
internal readonly record struct Violation(Rule Rule, long Time, int Item = 0, int Other = 0);

/// <summary>A rule to look at when a job has changed.</summary>
/// <param name="Rule">What could be broken.</param>
/// <param name="Item">What to ask it about, such as a use.</param>
/// <param name="Event">Where in the job's run that is; the origin for what comes before all else.</param>
internal readonly record struct Watch(Rule Rule, int Item, int Event);
