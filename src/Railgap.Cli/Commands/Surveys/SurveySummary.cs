using Railgap.Model;
using Railgap.Surveys;

namespace Railgap.Cli.Commands.Surveys;

/// <summary>The answer of <c>survey</c>, for a person.</summary>
internal static class SurveySummary
{
    private const int RowsShown = 10;

    public static string Of(SurveyResult result)
    {
        SurveyOptions options = result.Options;
        Network network = result.Timetable.Network;
        var hardToClose = result.Sections.Where(section => section.Window.Cost > 0);
        int free = result.Sections.Count - hardToClose.Count();
        string text =
            $"{Words.Number(free)} of {Words.Count(result.Sections.Count, "section")} can be closed "
            + $"for {options.Duration} with no train affected, from {options.Period}.\n";

        var tracks = result.Sections.SelectMany(section => section.Tracks.Select(track => (section.Section, track)));
        var busiest = tracks
            .Where(at => at.track.Capacity.Trains > 0)
            .OrderByDescending(at => at.track.Capacity.Share)
            .DistinctBy(at => at.track.Capacity, ReferenceEqualityComparer.Instance);
        if (busiest.Any())
        {
            string[] header = ["section", "track", "trains", "used", $"in the peak {options.Peak}", "peak from"];
            text += "\nThe tracks with the most capacity used:\n";
            text += TextTable.Format(header, busiest.Select(at => CapacityRow(at.Section, at.track)), RowsShown);
        }
        if (hardToClose.Any())
        {
            var rows = hardToClose.OrderByDescending(section => section.Window.Cost).Select(WindowRow);
            text += "\nThe sections that are hardest to close:\n";
            text += TextTable.Format(["section", "trains affected", "cheapest window"], rows, RowsShown);
        }
        return text;

        string[] CapacityRow(Section section, TrackSurvey track)
        {
            CapacityUse use = track.Capacity;
            string others = use.Stretch.Count > 1 ? $" and {use.Stretch.Count - 1} more" : "";
            return
            [
                network.Label(section) + others,
                $"{track.Track} of {section.Tracks}",
                Words.Number(use.Trains),
                Words.Percent(use.Share, decimals: 0),
                Words.Percent(use.PeakShare, decimals: 0),
                $"{use.Peak?.Start}",
            ];
        }

        string[] WindowRow(SectionSurvey section) =>
            [network.Label(section.Section), Words.Number(section.Window.Cost), $"{section.Window.Span}"];
    }

    public static IEnumerable<string> Caveats(SurveyResult result, bool isLayoutInferred)
    {
        var singleLines = result.Sections.Where(survey => survey.Tracks is [{ Capacity.Stretch.Count: > 1 }]);
        if (isLayoutInferred && singleLines.Any())
        {
            yield return "A second track or a passing loop is inferred only where trains need it. So a quiet line "
                + "may seem fuller than it is, above all in the peak.";
        }

        List<Section> overfull = [.. result.Sections.Where(at => at.PeakShare > 1).Select(at => at.Section)];
        if (overfull.Count > 0)
        {
            string names = Words.List(overfull.Select(result.Timetable.Network.Label), most: 4);
            yield return $"More than all the capacity is used on {names}. The timetable does not fit the tracks "
                + "there; 'railgap check' lists the conflicts.";
        }
    }
}
