using System.Text.Json.Nodes;
using Railgap.Surveys;
using Railgap.Windows;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>survey --json</c>.</summary>
internal static class SurveyJson
{
    private const int ShareDecimals = 4;

    public static JsonObject Of(SurveyResult result)
    {
        JsonObject json = ResultJson.Start(result);
        json["sections"] = ResultJson.Array(result.Sections, Section);
        return json;
    }

    private static JsonObject Section(SectionSurvey survey) =>
        new()
        {
            ["section"] = survey.Section.Id,
            ["from"] = survey.Section.From,
            ["to"] = survey.Section.To,
            ["window"] = Window(survey.Window),
            ["tracks"] = ResultJson.Array(survey.Tracks, Track),
        };

    private static JsonObject Track(TrackSurvey survey) =>
        new()
        {
            ["track"] = survey.Track,
            ["window"] = Window(survey.Window),
            ["trains"] = survey.Capacity.Trains,
            ["occupied"] = ResultJson.Number(survey.Capacity.Occupied.Seconds),
            ["used"] = Math.Round(survey.Capacity.Share, ShareDecimals),
            ["peakStart"] = ResultJson.Number(survey.Capacity.Peak?.Start.Seconds),
            ["peakUsed"] = Math.Round(survey.Capacity.PeakShare, ShareDecimals),
            ["stretch"] = ResultJson.Texts(survey.Capacity.Stretch),
        };

    private static JsonObject Window(Window window) =>
        new()
        {
            ["start"] = ResultJson.Number(window.Span.Start.Seconds),
            ["end"] = ResultJson.Number(window.Span.End.Seconds),
            ["trains"] = ResultJson.Texts(window.Trains),
        };
}
