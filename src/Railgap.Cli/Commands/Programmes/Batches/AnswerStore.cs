using System.Text.Json;
using System.Text.Json.Serialization;
using Railgap.Formats;
using Railgap.Model;
using Railgap.Programmes.Plans;

namespace Railgap.Cli.Commands.Programmes.Batches;

/// <summary>
/// A folder of answers, each in a file named by its problem's fingerprint. A file is there whole or not at all, so any
/// number of processes may share the folder, and any may be killed.
/// </summary>
internal sealed class AnswerStore(string folder)
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        RespectRequiredConstructorParameters = true,
        RespectNullableAnnotations = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new TimeAsMilliseconds() },
    };

    public string Folder => folder;

    /// <summary>Null if there is none. One that cannot be read is as good as none, and is solved again.</summary>
    public PlanRecord? Find(string fingerprint)
    {
        string path = PathOf(fingerprint);
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<PlanRecord>(File.ReadAllBytes(path), Format) : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public void Save(string fingerprint, PlanRecord answer) =>
        WholeFile.Write(PathOf(fingerprint), stream => JsonSerializer.Serialize(stream, answer, Format));

    /// <summary>Subfolders keep each listing short, which matters on a network drive.</summary>
    private string PathOf(string fingerprint) =>
        Path.Combine(folder, string.Concat(fingerprint.Take(2)), fingerprint + ".json");

    private sealed class TimeAsMilliseconds : JsonConverter<Time>
    {
        public override Time Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            new(reader.GetInt64());

        public override void Write(Utf8JsonWriter writer, Time value, JsonSerializerOptions options) =>
            writer.WriteNumberValue(value.Milliseconds);
    }
}
