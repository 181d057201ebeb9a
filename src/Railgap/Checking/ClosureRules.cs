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
            from span in closure.Spans(closure.EarliestStart)
            where span.Overlaps(leg.Span)
            select new Conflict(
                "closure",
                section,
                [leg.Train.Id],
                Common(span, leg.Span),
                $"{leg.Train.Label} ({leg.Span}) is on track {leg.Track} of {timetable.Network.Label(leg.Section)} during closure {closure.Id} ({span})."
            );
    }

    private static IEnumerable<Conflict> AgainstEachOther(IReadOnlyList<Closure> closures)
    {
        for (int i = 0; i < closures.Count; i++)
        {
            for (int j = 0; j < closures.Count; j++)
            {
                var (a, b) = (closures[i], closures[j]);
                Time start = a.Spans(a.EarliestStart).First().Start,
                    otherEnd = b.Spans(b.EarliestStart).Last().End;
                if (a.After.Contains(b.Id) && start < otherEnd)
                    yield return new Conflict(
                        "closure-order",
                        Place(a),
                        [],
                        new Interval(start, otherEnd),
                        $"Closure {a.Id} starts at {start}, before {b.Id} ends at {otherEnd}."
                    );

                if (j <= i || !(a.SharesTrackWith(b) || a.NotWith.Contains(b.Id) || b.NotWith.Contains(a.Id)))
                    continue;
                string why = a.SharesTrackWith(b) ? "share a track" : "must not be at the same time";
                foreach (Interval span in a.Spans(a.EarliestStart))
                {
                    foreach (Interval other in b.Spans(b.EarliestStart).Where(span.Overlaps))
                        yield return new Conflict(
                            "closure-overlap",
                            Place(a, b),
                            [],
                            Common(span, other),
                            $"Closures {a.Id} ({span}) and {b.Id} ({other}) overlap, but {why}."
                        );
                }
            }
        }
    }

    private static string Place(Closure closure, Closure? other = null) =>
        closure
            .Tracks.Select(track => track.Section)
            .OrderBy(section => other?.Tracks.Any(t => t.Section == section) != true)
            .Concat(closure.StationTracks)
            .FirstOrDefault(closure.Id);

    private static Interval Common(Interval a, Interval b) => new(Time.Max(a.Start, b.Start), Time.Min(a.End, b.End));
}
