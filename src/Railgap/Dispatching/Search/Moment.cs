namespace Railgap.Dispatching.Search;

/// <summary>
/// A time with a rank among the events at that time, packed in one number. Every precedence raises it, even one that takes no time,
/// so sorting by it lists a release before the next train's entry, and two trains that swap places form a cycle.
/// </summary>
internal static class Moment
{
    public const long None = -1;

    private const int RankBits = 22;

    public static long At(long time) => time << RankBits;

    public static long Time(long moment) => moment >> RankBits;

    public static long After(long moment, long wait) => wait == 0 ? moment + 1 : At(Time(moment) + wait);
}
