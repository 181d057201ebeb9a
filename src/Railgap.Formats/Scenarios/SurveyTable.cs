using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Surveys;
using Railgap.Windows;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>survey</c> table, which is written for a spreadsheet and never read.</summary>
internal static class SurveyTable
{
    public static readonly Schema Schema = new(
        "survey",
        ["section", "track"],
        ["line", "trains", "used", "peak_used", "peak_start", "window_start", "window_end", "trains_affected"]
    );

    /// <summary>
    /// A row for each track, and for a section with several, one more with no track for closing them all.
    /// </summary>
    public static Table Write(SurveyResult result) =>
        Table.Of(
            Schema,
            result.Sections.SelectMany(Rows),
            ("section", row => row.Section.Id),
            ("line", row => result.Timetable.Network.Label(row.Section)),
            ("track", row => row.Track?.Track),
            ("trains", row => row.Track?.Capacity.Trains),
            ("used (%)", row => Percent(row.Track?.Capacity.Share)),
            ("peak_used (%)", row => Percent(row.Track?.Capacity.PeakShare)),
            ("peak_start", row => row.Track?.Capacity.Peak?.Start),
            ("window_start", row => row.Window.Span.Start),
            ("window_end", row => row.Window.Span.End),
            ("trains_affected", row => row.Window.Trains.Count)
        );

    private static IEnumerable<(Section Section, TrackSurvey? Track, Window Window)> Rows(SectionSurvey survey)
    {
        if (survey.Tracks.Count > 1)
            yield return (survey.Section, null, survey.Window);
        foreach (TrackSurvey track in survey.Tracks)
            yield return (survey.Section, track, track.Window);
    }

    private static decimal? Percent(double? share) => share is { } part ? Math.Round((decimal)part * 100, 1) : null;
}
