using System.Text;
using Railgap.Formats.Gtfs;

namespace Railgap.Tests.Import;

/// <summary>Writes synthetic CIF extracts.</summary>
internal static class Cif
{
    /// <summary>A Tuesday.</summary>
    public static readonly DateOnly Day = new(2026, 6, 16);

    /// <summary>A record with texts at positions counted from 1.</summary>
    public static string Record(params (int At, string Text)[] fields)
    {
        char[] record = [.. Enumerable.Repeat(' ', 80)];
        foreach (var (at, text) in fields)
            text.CopyTo(record.AsSpan(at - 1));
        return new string(record) + "\n";
    }

    public static string Full(params string[] records) => Extract("FILE00A       F", records);

    public static string Update(char file, char after, params string[] records) =>
        Extract($"FILE00{file}FILE00{after}U", records);

    /// <summary>A schedule with its locations.</summary>
    /// <param name="uid">Six characters.</param>
    /// <param name="calls">
    /// Separated by commas. Each is a TIPLOC and one time to pass or two to stop. After those may come <c>p=</c> for
    /// the platform, <c>l=</c> for the line, <c>path=</c>, <c>act=</c>, and <c>e=</c>, <c>pa=</c> and <c>pe=</c> for
    /// the allowances. </param>
    /// <param name="plan">The STP indicator.</param>
    /// <param name="days">First and last date and the days of the week.</param>
    /// <param name="kind">The status and category.</param>
    /// <param name="change">The transaction type.</param>
    public static string Train(
        string uid,
        string calls,
        char plan = 'P',
        string days = "2601012612311111111",
        string kind = "POO",
        char change = 'N'
    )
    {
        string[] locations = calls.Split(", ", StringSplitOptions.RemoveEmptyEntries);
        return Record((1, $"BS{change}{uid}{days}"), (30, kind), (80, $"{plan}"))
            + (locations.Length == 0 ? "" : Record((1, "BX"), (12, uid[..2])))
            + string.Concat(
                locations.Select((call, index) => Location(call, index == 0, index == locations.Length - 1))
            );
    }

    /// <param name="main">The main train.</param>
    /// <param name="other">The associated train.</param>
    /// <param name="kindAndPlace">The category, the date indicator and the TIPLOC.</param>
    /// <param name="plan">The STP indicator.</param>
    public static string Association(string main, string other, string kindAndPlace, char plan = 'P') =>
        Record((1, $"AAN{main}{other}2601012612311111111{kindAndPlace}"), (47, "TP"), (80, $"{plan}"));

    public static ImportedFeed Import(string extract, GtfsOptions? options = null) => Import([extract], options);

    public static ImportedFeed Import(string[] extracts, GtfsOptions? options = null)
    {
        var files = extracts.Select((text, index) => ($"{index}.cif", Encoding.UTF8.GetBytes(text)));
        options = (options ?? new GtfsOptions()) with { Date = options?.Date ?? Day };
        return GtfsImporter.Read(FeedFiles.Open("upload", [.. files]), options, CancellationToken.None);
    }

    private static string Extract(string references, string[] records) =>
        Record((1, "HD"), (23, "010126"), (33, references), (48, "A010126311226"))
        + string.Concat(records)
        + Record((1, "ZZ"));

    private static string Location(string call, bool isFirst, bool isLast)
    {
        string[] words = call.Split(' ');
        string[] times = [.. words.Skip(1).Where(word => !word.Contains('='))];
        if (isLast)
            return Record((1, "LT" + words[0]), (11, times[0]), Field(20, "p"), Field(23, "path"));
        if (isFirst)
        {
            (int, string)[] allowances = [Field(26, "e"), Field(28, "pa"), Field(42, "pe")];
            return Record([(1, "LO" + words[0]), (11, times[0]), Field(20, "p"), Field(23, "l"), .. allowances]);
        }
        (int, string)[] timing = times.Length == 1 ? [(21, times[0])] : [(11, times[0]), (16, times[1])];
        (int, string)[] lines = [Field(34, "p"), Field(37, "l"), Field(40, "path"), Field(43, "act")];
        return Record([(1, "LI" + words[0]), .. timing, .. lines, Field(55, "e"), Field(57, "pa"), Field(59, "pe")]);

        (int, string) Field(int at, string name) =>
            (at, words.Select(word => word.Split('=')).FirstOrDefault(pair => pair[0] == name)?[^1] ?? "");
    }
}
