using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>Says where an extra train gets stuck, and who is in its way there.</summary>
internal static class DeadEndReason
{
    private const int MostNamed = 6;

    public static string Of(ExtraPathSearch search, Train train)
    {
        var (index, isInStation, when) = search.DeadEnd!;
        Call call = train.Calls[index];
        Network network = search.Spare.Network;
        string station = network.Station(call.Station).Label;
        string time = when.Length == Duration.Zero ? $"at {when.Start}" : $"from {when}";
        if (isInStation)
        {
            var stay = new Interval(when.Start, when.End + call.Dwell + Station.Clearance);
            var users = search.Spare.RoomAt(call.Station).Bookings.Where(booking => booking.Span.Overlaps(stay));
            var names = users.OrderBy(booking => booking.Span.Start).Select(booking => booking.User);
            return $"{station} has no room for it {time}{Because(names)}.";
        }

        Leg leg = search.LegFrom(index);
        string onward = $"{station} {time}, but cannot go on to {network.Station(leg.To.Station).Label} in time";
        return $"It could be ready to leave {onward}{Because(UsersOf(search, leg, when))}.";
    }

    private static IEnumerable<string> UsersOf(ExtraPathSearch search, Leg leg, Interval when)
    {
        Duration gap = Duration.Max(leg.Section.Margin, leg.Section.Headway ?? Duration.Zero);
        var run = new Interval(when.Start - gap, when.End + leg.Span.Length + gap);
        var works = search.Spare.WorksOn(leg.Section).Where(at => at.Span.Overlaps(run));
        var trains = search.Tracks.Tracks(leg).SelectMany(track => search.Spare.TrainsOn(leg.Section, track));
        return
        [
            .. works.Select(at => $"closure {at.Closure.Id} ({at.Span})"),
            .. trains
                .Where(other => other.Span.Overlaps(run))
                .OrderBy(other => other.Span.Start)
                .Select(o => o.Train.Label),
        ];
    }

    private static string Because(IEnumerable<string> users) =>
        Words.List(users.Distinct(), MostNamed) is { Length: > 0 } names ? $", because of {names}" : "";
}
