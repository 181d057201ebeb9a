using Railgap.Model;
using Railgap.Surveys;

namespace Railgap.Checking;

/// <summary>
/// Holds a compressed timetable to the rules: no two trains too close, and none that could be closer.
/// </summary>
internal static class CompressionChecker
{
    public static IEnumerable<Conflict> Check(Compression compression)
    {
        Transit[] order = [.. compression.Transits, .. compression.Transits.Take(1)];
        Duration[] shifts = [.. order.Zip(compression.Entries, (run, entry) => Time.Zero + entry - run.Entry)];
        Duration longestGap = compression.Stretch.Tracks.Max(part =>
            Duration.Max(part.Section.Margin, part.Section.Headway ?? Duration.Zero)
        );
        for (int behind = 1; behind < order.Length; behind++)
        {
            Duration? leastSpare = null;
            for (int ahead = behind - 1; ahead >= 0; ahead--)
            {
                Time lastArrival = order[ahead].Legs.Max(leg => leg.To.Arrival) + shifts[ahead];
                bool isLongGone = lastArrival + longestGap < order[behind].Entry + shifts[behind];
                if (isLongGone)
                    break;
                Duration spare = Spare(order[ahead], order[behind]) + shifts[behind] - shifts[ahead];
                leastSpare = Duration.Tighter(leastSpare, spare);
            }
            if (leastSpare == Duration.Zero)
                continue;

            Leg leg = order[behind].Legs[0];
            string fault = leastSpare < Duration.Zero ? "is too close to a train ahead" : "could follow more closely";
            string message = $"After compression, {leg.Train.Label} {fault} on {leg.Section.Id}.";
            yield return new Conflict("compression", leg.Section.Id, [leg.Train.Id], leg.Span, message);
        }
    }

    /// <summary>By how much the planned times of two trains exceed the tightest rule between them.</summary>
    private static Duration Spare(Transit ahead, Transit behind) =>
        ahead.Legs.Zip(behind.Legs).SelectMany(pair => Spares(pair.First, pair.Second, ahead)).Min();

    private static IEnumerable<Duration> Spares(Leg ahead, Leg behind, Transit transit)
    {
        bool isOpposing = ahead.From.Station != behind.From.Station;
        if (isOpposing)
            yield return behind.From.Departure - ahead.To.Arrival - ahead.Section.Margin;
        else if (ahead.Section.Headway is { } headway)
        {
            yield return behind.From.Departure - ahead.From.Departure - headway;
            yield return behind.To.Arrival - ahead.To.Arrival - headway;
        }
        else
            yield return behind.From.Departure - ahead.To.Arrival;

        bool runsOnInStretch = ahead.Index < transit.LastLeg;
        if (runsOnInStretch && !isOpposing)
            yield return behind.To.Arrival - ahead.To.Departure - Duration.FromSeconds(1);
    }
}
