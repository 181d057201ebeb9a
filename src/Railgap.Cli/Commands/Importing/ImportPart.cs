using System.Text.Json.Nodes;
using Railgap.Formats.Json;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Commands.Importing;

/// <summary>One thing that an import made: a timetable, a network or a station's layout.</summary>
internal sealed record ImportPart(
    IEnumerable<Table> Tables,
    IEnumerable<string> Warnings,
    string Summary,
    Func<JsonObject> Fields
)
{
    /// <summary>Whether it holds data from OpenStreetMap, whose licence asks for a credit.</summary>
    public bool IsFromMap { get; init; }

    public static string Text(List<ImportPart> parts)
    {
        string text = string.Join("\n\n", parts.Select(part => part.Summary.TrimEnd()));
        return parts.Exists(part => part.IsFromMap)
            ? $"{text}\nMap data © OpenStreetMap contributors, under the ODbL."
            : text;
    }

    public static JsonObject Json(List<ImportPart> parts, IEnumerable<string> warnings)
    {
        JsonObject json = [];
        foreach (var (name, value) in parts.SelectMany(part => part.Fields()))
            json[name] = value?.DeepClone();
        json["warnings"] = ResultJson.Texts(warnings);
        return json;
    }
}
