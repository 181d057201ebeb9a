using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>The possessions, night by night, with their limits.</summary>
internal static class PossessionList
{
    public static NoticeTable Of(NoticePlan plan) =>
        NoticeTable.Of(
            "Possession",
            "When the track is closed, between which stations, and what stays open.",
            from closure in plan.Closures
            from span in closure.PlacedSpans
            from place in Places(closure, plan)
            orderby span.Start
            select (Closure: closure, Span: span, Place: place),
            ("Date", row => plan.Date(row.Span.Start)),
            ("From", row => plan.At(row.Span.Start, row.Span.Start)),
            ("Until", row => plan.At(row.Span.End, row.Span.Start)),
            ("Length", row => row.Span.Length),
            ("Works", row => row.Closure.Id),
            ("Limits", row => row.Place.Limits),
            ("Closed", row => row.Place.Closed),
            ("Working", row => row.Place.Working)
        );

    private static IEnumerable<(string Limits, string Closed, string Working)> Places(Closure closure, NoticePlan plan)
    {
        var stretches = LineStretch.ClosedBy(closure, plan.Network);
        foreach (LineStretch stretch in stretches.SelectMany(whole => whole.Split(KindOf)))
        {
            var step = stretch.Steps.First();
            string closed = ClosedTracks(
                closure,
                step,
                plan.Name(stretch.Stations[0]),
                plan.Name(stretch.Stations[^1])
            );
            yield return (stretch.Label, closed, Working(closure, step.Section));
        }

        foreach (var alike in closure.StationTracks.CountBy(station => station).GroupBy(lost => lost.Value))
        {
            string stations = string.Join(", ", alike.Select(lost => plan.Name(lost.Key)));
            yield return (stations, Words.Count(alike.Key, "station track"), "");
        }
        foreach (var station in closure.Platforms.GroupBy(closed => closed.Station, closed => closed.Platform))
            yield return (plan.Name(station.Key), $"platform {string.Join(", ", station)}", "");

        string KindOf((string From, Section Section) step) =>
            ClosedTracks(closure, step, "start", "end") + Working(closure, step.Section);
    }

    /// <summary>
    /// A track is named by its direction where it has one: its number depends on how its section is listed.
    /// </summary>
    private static string ClosedTracks(Closure closure, (string From, Section Section) step, string start, string end)
    {
        var (from, section) = step;
        int[] closed = [.. Enumerable.Range(1, section.Tracks).Where(track => closure.Closes(section.Id, track))];
        return closed switch
        {
            _ when closed.Length == section.Tracks => "all tracks",
            [var only] when only == section.NormalTrack(from) => $"the track towards {end}",
            [var only] when only == section.NormalTrack(section.OtherEnd(from)) => $"the track towards {start}",
            _ => $"track {string.Join(", ", closed)}",
        };
    }

    private static string Working(Closure closure, Section section)
    {
        int open = Enumerable.Range(1, section.Tracks).Count(track => !closure.Closes(section.Id, track));
        string working = open switch
        {
            0 => "no trains",
            1 => "single-line working",
            _ => $"{open} tracks open",
        };
        bool isSlowed = open > 0 && closure.ExtraRun > Duration.Zero;
        return isSlowed ? $"{working}, {closure.ExtraRun} slower in each section" : working;
    }
}
