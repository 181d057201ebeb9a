namespace Railgap.Model;

/// <summary>
/// One train leaves a station no sooner than a given time after another arrives there.
/// </summary>
/// <param name="Station">Where the two meet.</param>
/// <param name="FromTrain">The train that arrives.</param>
/// <param name="ToTrain">The train that waits for it.</param>
/// <param name="MinTime">The least time from that arrival to that departure.</param>
public sealed record Connection(string Station, string FromTrain, string ToTrain, Duration MinTime)
{
    /// <summary>
    /// The two calls, or null where one train does not arrive or the other does not leave there. Among several visits
    /// it is the pair that is closest in the plan, preferring one in which the departure follows the arrival.
    /// </summary>
    internal (int Arriving, int Leaving)? Calls(Timetable timetable)
    {
        if (FromTrain == ToTrain || !timetable.HasTrain(FromTrain) || !timetable.HasTrain(ToTrain))
            return null;
        var pairs =
            from arriving in timetable.Train(FromTrain).Calls.Index().Skip(1)
            from leaving in timetable.Train(ToTrain).Calls.Index().SkipLast(1)
            where arriving.Item.Station == Station && leaving.Item.Station == Station
            let gap = (leaving.Item.Departure - arriving.Item.Arrival).Milliseconds
            orderby gap < 0, Math.Abs(gap)
            select ((int, int)?)(arriving.Index, leaving.Index);
        return pairs.FirstOrDefault();
    }

    internal static void Validate(IEnumerable<Connection> connections, Timetable timetable)
    {
        foreach (Connection c in connections)
            Require.That(
                c.MinTime >= Duration.Zero && c.Calls(timetable) is not null,
                $"A connection needs '{c.FromTrain}' to arrive at '{c.Station}', "
                    + $"another train '{c.ToTrain}' to leave it, and a time that is not negative."
            );
    }
}
