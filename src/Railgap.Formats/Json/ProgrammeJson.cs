using System.Text.Json.Nodes;
using Railgap.Formats.Programmes;
using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>programme --json</c>.</summary>
internal static class ProgrammeJson
{
    public static JsonObject Of(ProgrammeResult result, PlanFolders folders)
    {
        JsonObject json = ResultJson.Start(result);
        json["works"] = ResultJson.Array(result.Works, outcome => Work(outcome, outcome as PlacedWork, folders));
        return json;
    }

    private static JsonObject Work(WorkOutcome outcome, PlacedWork? placed, PlanFolders folders) =>
        new()
        {
            ["closure"] = outcome.Work.Id,
            ["start"] = ResultJson.Number(placed?.FirstSpan.Start.Seconds),
            ["end"] = ResultJson.Number(placed?.FirstSpan.End.Seconds),
            ["cost"] = ResultJson.Number(placed?.Cost),
            ["status"] = outcome.Status.ToString().ToLowerInvariant(),
            ["reason"] = (outcome as UnplacedWork)?.Reason,
            ["spans"] = ResultJson.Array(placed?.Placement.Spans ?? [], Span),
            ["possession"] = placed?.SharedPossession,
            ["plannedWith"] = ResultJson.Texts(placed?.Companions.Select(other => other.Work.Id) ?? []),
            ["trains"] = ResultJson.Texts(placed?.Effects.Select(effect => effect.Train.Id) ?? []),
            ["share"] = placed is null ? null : Math.Round(placed.Impact.Share, 4),
            ["class"] = placed?.Impact.ClassName,
            ["plan"] = placed is null ? null : folders.PathOf(placed.Plan),
        };

    private static JsonObject Span(Interval span) =>
        new() { ["start"] = ResultJson.Number(span.Start.Seconds), ["end"] = ResultJson.Number(span.End.Seconds) };
}
