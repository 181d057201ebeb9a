using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.Json.Nodes;
using Railgap.Formats;
using Railgap.Formats.Json;
using Railgap.Formats.Scenarios;

namespace Railgap.Cli.Hosting;

/// <summary>What made a result, so that someone else can make it again.</summary>
/// <param name="Command">The command's name.</param>
/// <param name="Options">The options that were given and their values, word by word.</param>
/// <param name="Seed">The seed in force; null for a command that takes none.</param>
internal sealed record Provenance(string Command, IReadOnlyList<string> Options, int? Seed)
{
    /// <summary>They say where output goes, so they would tell a reader nothing but the sender's folders.</summary>
    private static readonly string[] OutputOptions = ["--report", "--out", "--overwrite", "--json", "--hand-over"];

    /// <summary>The help names that mark an option whose value is a path.</summary>
    private static readonly string[] PathValues = ["path", "file"];

    public static string Version { get; } = typeof(Provenance).Assembly.GetName().Version!.ToString(3);

    /// <summary>The options as they would be typed.</summary>
    public string OptionText => string.Join(' ', Options.Select(Quote));

    public static Provenance Of(string command, ParseResult arguments)
    {
        var given = arguments
            .CommandResult.Children.OfType<OptionResult>()
            .Where(option => !option.Implicit && !OutputOptions.Contains(option.Option.Name));
        return new Provenance(command, [.. given.SelectMany(WordsOf)], SeedOf(arguments));
    }

    /// <summary>The whole command, as it would be typed.</summary>
    public string CommandLine(params IEnumerable<string> input) =>
        string.Join(' ', ["railgap", Command, .. input.Concat(Options).Select(Quote)]);

    /// <summary>Those of these options that are given, each followed by its values.</summary>
    public static IEnumerable<string> WordsOf(ParseResult arguments, IEnumerable<Option> options) =>
        options
            .Select(option => arguments.GetResult(option))
            .OfType<OptionResult>()
            .Where(given => !given.Implicit)
            .SelectMany(WordsOf);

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

    private static IEnumerable<string> WordsOf(OptionResult given)
    {
        Option option = given.Option;
        bool isPath = PathValues.Any(kind => option.HelpName?.StartsWith(kind, StringComparison.Ordinal) == true);
        var values = given.Tokens.Select(token => isPath ? ReportOutput.ShortName(token.Value) : token.Value);
        // An option that may be repeated takes one value each time.
        return given.Tokens.Count > 1 && !option.AllowMultipleArgumentsPerToken
            ? values.SelectMany(value => new[] { option.Name, value })
            : values.Prepend(option.Name);
    }

    private static int? SeedOf(ParseResult arguments)
    {
        var seed = arguments.CommandResult.Command.Options.OfType<Option<string>>().FirstOrDefault(IsSeed);
        return seed is null ? null : arguments.GetInteger(seed, int.MinValue) ?? 0;

        static bool IsSeed(Option option) => option.Name == "--seed";
    }

    private static string Quote(string word) =>
        word.Length > 0 && word.All(c => char.IsLetterOrDigit(c) || ".,:-_/".Contains(c)) ? word : $"\"{word}\"";
}
