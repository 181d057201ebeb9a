using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Rules;

/// <summary>A train's use of a resource or a closure's block on it, in one number.</summary>
internal readonly record struct Occupant(int Code)
{
    public bool IsClosure => Code < 0;

    public int Use => Code;

    /// <summary>Its place in <see cref="Resource.Blocks"/>.</summary>
    public int Block => ~Code;

    public static Occupant Of(ClosureBlock block) => new(~block.Index);
}
