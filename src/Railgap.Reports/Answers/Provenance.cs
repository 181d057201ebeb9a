using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;

namespace Railgap.Reports.Answers;

/// <summary>What made a result, so that someone else can make it again.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Options">The options that were given and their values, word by word.</param>
/// <param name="Seed">The seed in force; null for a command that takes none.</param>
internal sealed record Provenance(string Command, IReadOnlyList<string> Options, int? Seed)
{
    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    /// <summary>The options as they would be typed.</summary>
    public string OptionText => string.Join(' ', Options.Select(Quote));

    /// <summary>The whole command, as it would be typed.</summary>
    public string CommandLine(params IEnumerable<string> input) =>
        string.Join(' ', ["railgap", Command, .. input.Concat(Options).Select(Quote)]);

    public JsonObject AddTo(JsonObject json)
    {
        json["version"] = Version;
        json["seed"] = Seed;
        json["options"] = ResultJson.Texts(Options);
        return json;
    }

    /// <summary>
    /// The scenario with this step, and the warnings that came with its answer, added to its history.
    /// </summary>
    public Scenario AddTo(Scenario scenario, IReadOnlyList<string> caveats) =>
        HistoryTable.Append(scenario, new HistoryStep(Command, OptionText, Seed, Version, string.Join(' ', caveats)));

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || ".,:-_/".Contains(c)) ? word : $"\"{word}\"";
}
