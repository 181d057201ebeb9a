using System.Text.Json.Nodes;
using Railgap.Model;
using Railgap.Pathing;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>path --json</c>.</summary>
internal static class ExtraPathJson
{
    public static JsonObject Of(ExtraPathProblem problem, ExtraPathResult result)
    {
        JsonObject json = ResultJson.Start(result);
        json["train"] = problem.Train.Id;
        json["paths"] = ResultJson.Array(result.Paths, Path);
        json["obstacles"] = ResultJson.Conflicts(result.Obstacles);
        return json;

        JsonObject Path(ExtraPath path) =>
            new()
            {
                ["departure"] = ResultJson.Number(path.Span.Start.Seconds),
                ["arrival"] = ResultJson.Number(path.Span.End.Seconds),
                ["timeLost"] = ResultJson.Number(problem.TimeLost(path).Seconds),
                ["leeway"] = ResultJson.Number(path.Leeway.Seconds),
                ["timetable"] = ResultJson.Array(path.Train.Calls, Row),
            };
    }

    private static JsonObject Row(Call call) =>
        new()
        {
            ["station"] = call.Station,
            ["arrival"] = ResultJson.Number(call.Arrival.Seconds),
            ["departure"] = ResultJson.Number(call.Departure.Seconds),
            ["stop"] = call.Stops,
            ["track"] = call.Track,
            ["platform"] = call.Platform,
        };
}
