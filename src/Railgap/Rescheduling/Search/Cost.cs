namespace Railgap.Rescheduling.Search;

/// <summary>A plan's cost, compared by <paramref name="Delay"/> first.</summary>
/// <param name="Delay">Weighted shifts and penalties, in the instance's units.</param>
/// <param name="Untidiness">The tie-break: track changes and omissions, then how late the closures start.</param>
internal readonly record struct Cost(long Delay, long Untidiness)
{
    /// <summary>The untidiness of one track change, above that of any closure start.</summary>
    public const long Change = 1L << 42;

    public static Cost Unbounded => new(long.MaxValue / 2, 0);

    /// <summary>As a limit: only a smaller delay is below it.</summary>
    public Cost DelayOnly => new(Delay, 0);

    public static Cost operator +(Cost a, Cost b) => new(a.Delay + b.Delay, a.Untidiness + b.Untidiness);

    public static Cost operator -(Cost a, Cost b) => new(a.Delay - b.Delay, a.Untidiness - b.Untidiness);

    public static bool operator <(Cost a, Cost b) =>
        a.Delay < b.Delay || (a.Delay == b.Delay && a.Untidiness < b.Untidiness);

    public static bool operator >(Cost a, Cost b) => b < a;

    public static bool operator <=(Cost a, Cost b) => !(b < a);

    public static bool operator >=(Cost a, Cost b) => !(a < b);
}
