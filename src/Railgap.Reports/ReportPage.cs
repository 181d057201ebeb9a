using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Unicode;
using Railgap.Model;

namespace Railgap.Reports;

/// <summary>Everything that a page shows of one answer. Page/types.d.ts describes its JSON to the scripts.</summary>
/// <param name="Source">The scenario's name, without the folders above it.</param>
/// <param name="Asked">The command and its options, as they would be typed.</param>
/// <param name="Summary">What the command line prints: the answer on the first line, then details.</param>
/// <param name="Report">The pictures and tables.</param>
internal sealed record ReportPage(string Source, string Asked, string Summary, Report Report)
{
    // This encoder escapes angle brackets, so the JSON can stand inside a script element.
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        Encoder = JavaScriptEncoder.Create(UnicodeRanges.All),
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new TimeAsSeconds() },
    };

    /// <summary>True when the answer is bad news: conflicts, no plan, or trains left out.</summary>
    public bool IsTrouble { get; init; }

    /// <summary>What this answer rests on or leaves out.</summary>
    public IReadOnlyList<string> Caveats { get; init; } = [];

    /// <summary>Null for a scenario with no dates.</summary>
    public PageCalendar? Calendar { get; init; }

    /// <summary>What looked like a slip in the input.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public string ToJson() => JsonSerializer.Serialize(this, Format);

    private sealed class TimeAsSeconds : JsonConverter<Time>
    {
        public override Time Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new((long)(reader.GetDecimal() * 1000));

        public override void Write(Utf8JsonWriter writer, Time value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Milliseconds / 1000.0);
    }
}
