using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules that hold trains against fixed closures, and those closures against each other.</summary>
internal static class ClosureRules
{
    public static IEnumerable<Conflict> Check(Timetable timetable, IReadOnlyList<Closure> closures) =>
        closures.Count == 0 ? [] : [.. AgainstTrains(timetable, closures), .. AgainstEachOther(closures)];

    private static IEnumerable<Conflict> AgainstTrains(Timetable timetable, IReadOnlyList<Closure> closures)
    {
        var legs = timetable.Legs().ToLookup(leg => leg.Section.Id);
        return from closure in closures
            from section in closure.Tracks.Select(track => track.Section).Distinct()
            from leg in legs[section]
            where closure.Closes(section, leg.Track)
            from span in closure.PlacedSpans
            where span.Overlaps(leg.Span)
            let track = $"track {leg.Track} of {timetable.Network.Label(leg.Section)}"
            let message = $"{leg.Train.Label} ({leg.Span}) is on {track} during closure {closure.Id} ({span})."
            select new Conflict("closure", section, [leg.Train.Id], span.Intersect(leg.Span), message);
    }

    private static IEnumerable<Conflict> AgainstEachOther(IReadOnlyList<Closure> closures)
    {
        foreach (var (index, closure) in closures.Index())
        {
            var outOfOrder = closures
                .Where(other => closure.After.Contains(other.Id))
                .SelectMany(other => TooSoon(closure, other));
            var overlaps = closures.Skip(index + 1).SelectMany(other => Overlaps(closure, other));
            foreach (Conflict conflict in outOfOrder.Concat(overlaps))
                yield return conflict;
        }
    }

    private static IEnumerable<Conflict> TooSoon(Closure closure, Closure earlier)
    {
        var (start, earlierEnd) = (closure.PlacedSpans.First().Start, earlier.PlacedSpans.Last().End);
        if (start >= earlierEnd)
            yield break;
        string message = $"Closure {closure.Id} starts at {start}, before {earlier.Id} ends at {earlierEnd}.";
        yield return new Conflict("closure-order", Place(closure), [], new Interval(start, earlierEnd), message);
    }

    private static IEnumerable<Conflict> Overlaps(Closure a, Closure b)
    {
        bool share = a.SharesTrackWith(b);
        if (!share && !a.NotWith.Contains(b.Id) && !b.NotWith.Contains(a.Id))
            return [];
        string why = share ? "share a track" : "must not be at the same time";
        return from span in a.PlacedSpans
            from other in b.PlacedSpans.Where(span.Overlaps)
            let message = $"Closures {a.Id} ({span}) and {b.Id} ({other}) overlap, but {why}."
            select new Conflict("closure-overlap", Place(a, b), [], span.Intersect(other), message);
    }

    private static string Place(Closure closure, Closure? other = null) =>
        closure
            .Tracks.Select(track => track.Section)
            .OrderBy(section => other?.IsOn(section) != true)
            .Concat(closure.StationTracks)
            .Concat(closure.Platforms.Select(platform => platform.Station))
            .FirstOrDefault(closure.Id);
}
