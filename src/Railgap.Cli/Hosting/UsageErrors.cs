using System.CommandLine;
using System.CommandLine.Parsing;
using Railgap.Formats;

namespace Railgap.Cli.Hosting;

/// <summary>Says what is wrong with a command line that does not parse.</summary>
internal static class UsageErrors
{
    public static List<string> Of(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        bool isRoot = command.Subcommands.Count > 0;
        string help = $"See 'railgap {(isRoot ? "" : command.Name + " ")}--help'.";

        // After an unknown word its values are misread too, so the parser's further errors would only mislead.
        if (isRoot && parsed.UnmatchedTokens is [var word, ..] && !word.StartsWith('-'))
            return [$"There is no command '{word}'. {Suggestion(word, command.Subcommands) ?? help}"];
        // An unknown option in front of the scenario is taken for it.
        var positional = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(argument => argument.Tokens)
            .Select(token => token.Value);
        List<string> unknown =
        [
            .. positional
                .Concat(parsed.UnmatchedTokens)
                .Where(token => token.StartsWith("--", StringComparison.Ordinal))
                .Select(token => token.Split('=')[0]),
        ];
        return !isRoot && unknown.Count > 0
            ?
            [
                .. unknown.Select(option =>
                    $"'{command.Name}' has no option {option}. {Suggestion(option, command.Options, "--") ?? help}"
                ),
            ]
            : [.. parsed.Errors.Select(error => $"{error.Message} {help}")];
    }

    /// <summary>The parser takes the word after an option as its value, even if that word is the next option.</summary>
    public static string? MissingValue(ParseResult parsed, string[] args)
    {
        foreach (OptionResult given in parsed.CommandResult.Children.OfType<OptionResult>())
        {
            string option = given.Option.Name;
            foreach (string value in given.Tokens.Select(token => token.Value))
            {
                bool isOption = value is ['-', '-', _, ..] or "-h" or "-?";
                if (isOption && args.Zip(args.Skip(1)).Contains((option, value)))
                {
                    string needed = given.Option.HelpName is "path" or ['f', 'i', 'l', 'e', ..] ? "a path" : "a value";
                    return $"{option} needs {needed}, but is followed by {value}. "
                        + $"If that is meant, write {option}={value}.";
                }
            }
        }
        return null;
    }

    private static string? Suggestion(string typed, IEnumerable<Symbol> known, string dashes = "") =>
        Spelling.Meant(typed.TrimStart('-').ToLowerInvariant(), known.Select(symbol => symbol.Name.TrimStart('-')))
            is { } meant
            ? $"Did you mean '{dashes}{meant}'?"
            : null;
}
