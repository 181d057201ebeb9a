namespace Railgap.Dispatching.Plans;

/// <summary>
/// A time with a rank among the events at that time, packed in one number. Every precedence raises it, even one that
/// takes no time. So sorting by it lists a release before the next train's entry, and two trains that swap places
/// form a cycle.
/// </summary>
internal static class RankedTime
{
    /// <summary>For an operation that is on no path.</summary>
    public const long Absent = -1;

    private const int RankBits = 22;

    public static long FirstAt(long time) => time << RankBits;

    public static long TimeOf(long ranked) => ranked >> RankBits;

    /// <summary>The first that is at least <paramref name="wait"/> later, and at least one rank.</summary>
    public static long After(long ranked, long wait) => wait == 0 ? ranked + 1 : FirstAt(TimeOf(ranked) + wait);
}
