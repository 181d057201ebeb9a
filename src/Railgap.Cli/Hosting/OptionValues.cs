using System.CommandLine;
using Railgap.Formats;
using Railgap.Formats.Dates;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>Reads options with the tables' own parsers, so that both have the same spellings and errors.</summary>
internal static class OptionValues
{
    /// <summary>A time, which may have a date or a weekday if the scenario in question has a calendar.</summary>
    public static Time? GetTime(this ParseResult arguments, Option<string> option) =>
        arguments.Parse(option, text => (Time?)DatedTimes.ParseOption(text, TimeDisplay.Current?.Calendar));

    /// <summary>The end of a span that begins at <paramref name="start"/>. It may run over midnight.</summary>
    public static Time? GetEnd(this ParseResult arguments, Option<string> option, Time start) =>
        arguments.Parse(option, text => (Time?)DatedTimes.ParseEnd(text, TimeDisplay.Current?.Calendar, start));

    public static Duration? GetDuration(this ParseResult arguments, Option<string> option) =>
        arguments.Parse(option, text => (Duration?)Values.ParseDuration(text));

    public static int? GetInteger(
        this ParseResult arguments,
        Option<string> option,
        int least,
        int most = int.MaxValue
    ) => arguments.Parse(option, text => (int?)Values.ParseInteger(text, least, most));

    /// <summary>The first of these options that is on the command line.</summary>
    public static Option? FirstGiven(this ParseResult arguments, params IEnumerable<Option> options) =>
        options.FirstOrDefault(option => arguments.GetResult(option) is { Implicit: false });

    /// <summary>The option's text through <paramref name="parse"/>; the default when it is not given.</summary>
    public static T? Parse<T>(this ParseResult arguments, Option<string> option, Func<string, T> parse) =>
        arguments.GetValue(option) is { } text ? option.Resolve(text, parse) : default;

    /// <summary>Places a <see cref="ValueException"/> from <paramref name="parse"/> at this option.</summary>
    public static T Resolve<T>(this Option option, string text, Func<string, T> parse)
    {
        try
        {
            return parse(text.Trim());
        }
        catch (ValueException fault)
        {
            throw new InputException([fault.At(option.Name, text)]);
        }
    }
}
