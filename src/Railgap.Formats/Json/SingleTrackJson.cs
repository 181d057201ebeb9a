using System.Text.Json.Nodes;
using Railgap.SingleTrack;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>single-track --json</c>.</summary>
internal static class SingleTrackJson
{
    public static JsonObject Write(SingleTrackResult result)
    {
        JsonObject document = ResultJson.Start(result);
        document["sidingAt"] = ResultJson.Number(result.Problem.SidingAt?.Seconds);
        document["trains"] = ResultJson.Array(result.Runs, run => new JsonObject
        {
            ["train"] = run.Train.Id,
            ["from"] = run.Train.From,
            ["departure"] = ResultJson.Number(run.Departure.Seconds),
            ["sidingWait"] = ResultJson.Number(run.SidingWait.Seconds),
            ["arrival"] = ResultJson.Number(run.Arrival.Seconds),
            ["lateness"] = ResultJson.Number((run.Arrival - run.Train.Due)?.Seconds),
        });
        document["sidings"] = ResultJson.Array(result.Sidings, siding => new JsonObject
        {
            ["sidingAt"] = ResultJson.Number(siding.SidingAt?.Seconds),
            ["objective"] = ResultJson.Number(siding.Cost),
        });
        return document;
    }
}
