using System.Text.RegularExpressions;

namespace Railgap.Formats.Tables;

/// <summary>A column's header taken apart: <c>Min dwell (s)</c> is the column <c>min_dwell</c> in the unit <c>s</c>.</summary>
internal readonly partial record struct Header(string Name, string? Unit)
{
    public static Header Parse(string text) =>
        WithUnit().Match(text) is { Success: true } match
            ? new Header(Normalise(match.Groups[1].Value), match.Groups[2].Value.Trim().ToLowerInvariant())
            : new Header(Normalise(text), null);

    public static string Normalise(string name) => string.Join('_', name.ToLowerInvariant().Split([' ', '_', '-', '\t', '\u00a0'], StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"^([^(\[]*)[(\[]([^)\]]*)[)\]]\s*$")]
    private static partial Regex WithUnit();
}
