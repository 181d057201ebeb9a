using Railgap.Model;

namespace Railgap.Checking;

/// <summary>At a station that lists its platforms, each train takes one, and each holds one train.</summary>
internal static class PlatformRule
{
    public const string Rule = "platform";

    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings, IReadOnlyList<Closure> closures)
    {
        var stays = Stay.At(timetable, couplings, station => station.Platforms.Count > 0);
        return from here in stays
            let station = timetable.Network.Station(here.Key)
            from conflict in Split(station, here)
                .Concat(Shared(station, here, closures))
                .Concat(TooFew(station, here, closures))
            select conflict;
    }

    private static List<string> PlatformsOf(Stay stay) =>
        [.. stay.Calls.Select(call => call.Train.Calls[call.Index].Platform).OfType<string>().Distinct()];

    /// <summary>Coupled trains, and the two trains of one unit, stand at one platform.</summary>
    private static IEnumerable<Conflict> Split(Station station, IEnumerable<Stay> stays) =>
        from stay in stays
        let platforms = PlatformsOf(stay)
        where platforms.Count > 1
        let who = Words.List(stay.Trains.Select(train => train.Label))
        let message = $"{who} stand as one at {station.Label} ({stay.Span}), but at platforms {Words.List(platforms)}."
        select new Conflict(Rule, station.Id, [.. stay.Trains.Select(train => train.Id)], stay.Span, message);

    private static IEnumerable<Conflict> Shared(
        Station station,
        IEnumerable<Stay> stays,
        IReadOnlyList<Closure> works
    ) =>
        from platform in stays.GroupBy(stay => PlatformsOf(stay).FirstOrDefault())
        where platform.Key is not null
        let closing = works.Where(closure => closure.Platforms.Contains(new ClosedPlatform(station.Id, platform.Key)))
        from crowd in Crowding.Find(1, platform, closing)
        where crowd.Stays.Count > 0
        let message = $"Platform {platform.Key} at {station.Label} is wanted from {crowd.Span} by {crowd.Users}."
        select crowd.ToConflict(Rule, station, message);

    /// <summary>A train with no platform yet is at fault only when no platform can be free for it.</summary>
    private static IEnumerable<Conflict> TooFew(Station station, IEnumerable<Stay> stays, IReadOnlyList<Closure> works)
    {
        var closing = works.SelectMany(c => c.Platforms.Where(closed => closed.Station == station.Id).Select(_ => c));
        string platforms = Words.Count(station.Platforms.Count, "platform");
        return from crowd in Crowding.Find(station.Platforms.Count, stays, closing)
            where crowd.Stays.Any(stay => PlatformsOf(stay).Count == 0)
            let message = $"{station.Label} has {platforms}, too few from {crowd.Span} for {crowd.Users}."
            select crowd.ToConflict(Rule, station, message);
    }
}
