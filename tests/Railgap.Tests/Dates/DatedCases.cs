using System.Text.Json.Nodes;
using Railgap.Tests.Support;

namespace Railgap.Tests.Dates;

/// <summary>Runs commands on the synthetic cases about days and dates.</summary>
internal static class DatedCases
{
    /// <summary>One train a day, from Ash at 05:00 to Birch at 05:10, all through 2026 in Europe/Berlin.</summary>
    public const string MorningFeed = "next-morning-missing/feed";

    /// <summary>Every night, A to B from 25:50 to 26:10 and back from 04:00 to 04:20, in Europe/Berlin.</summary>
    public const string NightFeed = "clock-change/feed";

    /// <summary>Monday 2026-06-15 and the Tuesday, with a train from A to B at 22:30 on each.</summary>
    public const string TwoDays = "start-with-date/scenario";

    public static string PathOf(string name) => Repository.Case("faults/" + name);

    /// <summary>Runs a command on a case, or on a full path.</summary>
    public static Run Ask(string command, string input, string options) =>
        Run.Railgap([command, Path.IsPathRooted(input) ? input : PathOf(input), .. Run.Split(options)]);

    public static string[] Warnings(JsonNode json) => [.. json["warnings"]!.AsArray().Select(text => (string)text!)];

    /// <summary>A copy that a test may change, with these tables added.</summary>
    public static TempFolder Copy(string name, params (string Table, string Csv)[] tables)
    {
        var folder = TempFolder.With(tables);
        foreach (string file in Directory.GetFiles(PathOf(name)).Where(f => !File.Exists(folder[Path.GetFileName(f)])))
            File.Copy(file, folder[Path.GetFileName(file)]);
        return folder;
    }
}
