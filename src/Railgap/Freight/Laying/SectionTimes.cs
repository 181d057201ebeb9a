using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>The running times of trains that are not in the timetable.</summary>
internal static class SectionTimes
{
    /// <summary>The time that the problem gives, or else that at the speed, rounded up to a second, or null.</summary>
    public static Duration? Over(Section section, string from, SlotProblem problem, Speed? speed)
    {
        if (problem.RunningTimes.TryGetValue((from, section.OtherEnd(from)), out Duration given))
            return given;
        decimal? length = section.Length ?? (decimal?)problem.Timetable.Network.Metres(section);
        if (speed is null || length is not { } metres)
            return null;
        return Duration.FromSeconds(Math.Max(1, (long)Math.Ceiling(speed.Value.TimeFor(metres).Seconds)));
    }
}
