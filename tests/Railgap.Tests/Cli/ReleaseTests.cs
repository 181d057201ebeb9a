using System.Text.Json;
using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Cli;

/// <summary>
/// Each folder of tests/released holds scenarios and results of one release, its options, and what its commands
/// answered, with every list cut to its first item.
/// </summary>
public class ReleaseTests
{
    private static readonly string Folder = Path.Combine(Repository.Root, "tests", "released");

    public static TheoryData<string> Releases =>
        [.. Directory.GetDirectories(Folder).Select(path => Path.GetFileName(path))];

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_files_open_without_a_warning_and_give_the_same_cost_with_every_field(string release)
    {
        Assert.All(
            File.ReadLines(Path.Combine(Folder, release, "answers.jsonl")).Select(line => JsonNode.Parse(line)!),
            stored =>
            {
                string[] words = Run.Split((string)stored["command"]!);
                var run = Run.Railgap([words[0], Path.Combine(Folder, release, words[1]), .. words[2..], "--json"]);
                JsonNode then = stored["answer"]!;
                Assert.Equal("", run.Error);
                Assert.Equal(
                    ((string?)then["status"], (decimal?)then["objective"]),
                    ((string?)run.Json["status"], (decimal?)run.Json["objective"])
                );
                Assert.Empty(Fields(then, "").Except(Fields(run.Json, "")));
            }
        );
    }

    [Theory]
    [MemberData(nameof(Releases))]
    public void Its_options_still_exist(string release)
    {
        Assert.All(
            File.ReadLines(Path.Combine(Folder, release, "options.txt")).Select(line => line.Split(' ')),
            words =>
            {
                var help = Run.Railgap(words[0], "--help");
                Assert.Contains($"railgap {words[0]} ", help.Out);
                Assert.All(words[1..], option => Assert.Contains($"  {option} ", help.Out));
            }
        );
    }

    /// <summary>The path of every field, and for those with a value its kind too.</summary>
    private static IEnumerable<string> Fields(JsonNode? node, string path) =>
        node switch
        {
            JsonObject fields => fields.SelectMany(field => Fields(field.Value, $"{path}.{field.Key}")).Append(path),
            JsonArray items => items.SelectMany(item => Fields(item, $"{path}[]")).Append(path),
            null => [path],
            _ =>
            [
                path,
                $"{path}: {(node.GetValueKind() is JsonValueKind.True or JsonValueKind.False ? "boolean" : node.GetValueKind())}",
            ],
        };
}
