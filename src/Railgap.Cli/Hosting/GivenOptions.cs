using System.CommandLine;
using System.CommandLine.Parsing;

namespace Railgap.Cli.Hosting;

/// <summary>Reads a <see cref="Provenance"/> from a command line.</summary>
internal static class GivenOptions
{
    /// <summary>They say where output goes, so they would tell a reader nothing but the sender's folders.</summary>
    private static readonly string[] OutputOptions = ["--report", "--out", "--overwrite", "--json", "--hand-over"];

    /// <summary>The help names that mark an option whose value is a path.</summary>
    private static readonly string[] PathValues = ["path", "file"];

    extension(Provenance)
    {
        public static Provenance Of(string command, ParseResult arguments)
        {
            var given = arguments
                .CommandResult.Children.OfType<OptionResult>()
                .Where(option => !option.Implicit && !OutputOptions.Contains(option.Option.Name));
            return new Provenance(command, [.. given.SelectMany(Typed)], SeedOf(arguments));
        }

        /// <summary>Those of these options that are given, each followed by its values.</summary>
        public static IEnumerable<string> WordsOf(ParseResult arguments, IEnumerable<Option> options) =>
            options
                .Select(option => arguments.GetResult(option))
                .OfType<OptionResult>()
                .Where(given => !given.Implicit)
                .SelectMany(Typed);
    }

    private static IEnumerable<string> Typed(OptionResult given)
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
}
