using System.Text.Json;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Releases;

/// <summary>One folder of tests/released. The README there says what each of its files holds.</summary>
internal sealed class Release(string version)
{
    private static readonly string Root = Path.Combine(Repository.Root, "tests", "released");

    public static TheoryData<string> Versions =>
        [.. Directory.GetDirectories(Root).Select(path => Path.GetFileName(path))];

    public string PathOf(string name) => Path.Combine(Root, version, name);

    /// <summary>The documents of a file that has one on each line.</summary>
    public List<JsonNode> Records(string file) =>
        [.. File.ReadLines(PathOf(file)).Select(line => JsonNode.Parse(line)!)];

    /// <summary>Runs a record's command with today's code, on the release's own files, and asks for JSON.</summary>
    public Run Repeat(JsonNode record, params string[] moreWords)
    {
        string[] words = Run.Split((string)record["command"]!);
        var arguments = words[1..].Select(word => Path.Exists(PathOf(word)) ? PathOf(word) : word);
        return Run.Railgap([words[0], .. arguments, .. moreWords, "--json"]);
    }

    /// <summary>Today's document may have more fields than the stored one, but none fewer or of another type.</summary>
    public static void AssertHasEveryField(JsonNode stored, JsonNode today) =>
        Assert.Empty(Fields(stored, "").Except(Fields(today, "")));

    /// <summary>The path of every field, and for those with a value its type too.</summary>
    private static IEnumerable<string> Fields(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields(field.Value, $"{path}.{field.Key}")).Append(path),
            JsonArray items => items.SelectMany(item => Fields(item, $"{path}[]")).Append(path),
            null => [path],
            _ when node.GetValueKind() is JsonValueKind.True or JsonValueKind.False => [path, $"{path}: boolean"],
            _ => [path, $"{path}: {node.GetValueKind()}"],
        };
}
