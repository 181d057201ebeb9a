using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;
using Railgap.Checking;
using Railgap.Solving;

namespace Railgap.Formats.Json;

/// <summary>The parts that all <c>--json</c> documents share. Times and costs are numbers of seconds.</summary>
internal static class ResultJson
{
    /// <summary>Status, solve time, cost, bound and reasons; each command adds its plan.</summary>
    public static JsonObject Start(Result result) =>
        new()
        {
            ["status"] = result.Status.ToString().ToLowerInvariant(),
            ["solveSeconds"] = Math.Round(result.SolveTime.TotalSeconds, 3),
            ["objective"] = Number(result.Objective),
            ["bound"] = Number(result.Bound),
            ["reasons"] = Texts(result.Reasons),
        };

    /// <summary>A number with no trailing zeros, so that a whole number reads as one in any language.</summary>
    public static JsonNode? Number(decimal? value) => JsonValue.Create(Result.Trimmed(value));

    public static JsonArray Texts(IEnumerable<string> texts) => Array(texts, text => text);

    public static JsonArray Array<T>(IEnumerable<T> items, Func<T, JsonNode?> convert) =>
        new([.. items.Select(convert)]);

    public static JsonArray Conflicts(IEnumerable<Conflict> conflicts) => Array(conflicts, conflict => new JsonObject
        {
            ["rule"] = conflict.Rule,
            ["place"] = conflict.Place,
            ["trains"] = Texts(conflict.Trains),
            ["start"] = conflict.Span.Start.Seconds,
            ["end"] = conflict.Span.End.Seconds,
            ["message"] = conflict.Message,
        });

    public static string ToText(JsonNode document)
    {
        using var buffer = new MemoryStream();
        using (
            var writer = new Utf8JsonWriter(
                buffer,
                new JsonWriterOptions
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
                }
            )
        )
            document.WriteTo(writer);
        return System.Text.Encoding.UTF8.GetString(buffer.GetBuffer(), 0, (int)buffer.Length);
    }
}
