using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using Railgap.Formats;

namespace Railgap.Cli.Workbench.Storage;

/// <summary>The project's own JSON files. Each is written whole or not at all.</summary>
internal static class RecordFile
{
    private static readonly JsonSerializerOptions Format = new(JsonSerializerDefaults.Web)
    {
        WriteIndented = true,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase) },
    };

    public static void Write<T>(string path, T record) =>
        WholeFile.Write(path, stream => JsonSerializer.Serialize(stream, record, Format));

    /// <summary>Null if there is no such file.</summary>
    /// <exception cref="InputException">It is damaged.</exception>
    public static T? Read<T>(string path)
        where T : class
    {
        try
        {
            return File.Exists(path) ? JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Format) : null;
        }
        catch (JsonException fault)
        {
            throw new InputException(
                path,
                $"This file of the project is damaged at line {fault.LineNumber + 1}.",
                "Restore it from a copy, or move it out of the project."
            );
        }
    }
}
