using Railgap.Formats;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Hosting;

/// <summary>Refuses a bad output path before any work is done, and writes to a good one.</summary>
internal static class OutputPath
{
    private const string Option = "--out",
        Elsewhere = "Name another place, or add --overwrite.";

    /// <summary>For a scenario written by <c>--out</c>.</summary>
    public static void CheckScenario(string target, string input, bool overwrite)
    {
        CheckNewScenario(Option, target);
        if (overwrite)
            return;
        bool isFile = IsOneFile(target);
        if (Same(target, input) || (!isFile && HoldsInput(target, input)))
            throw new InputException(Option, "This is the input.", Elsewhere, target);
        if (isFile && File.Exists(target) && new FileInfo(target).Length > 0 && !IsScenario(target))
            throw new InputException(Option, "This file exists, and holds no Railgap scenario.", Elsewhere, target);
    }

    /// <summary>Whether a scenario can be written there at all.</summary>
    public static void CheckNewScenario(string option, string target)
    {
        CheckPlace(option, target, IsOneFile(target));
        bool isOtherFormat =
            Path.GetExtension(target).ToLowerInvariant() is ".csv" or ".xls" or ".ods" or ".json" or ".html";
        if (isOtherFormat && !Directory.Exists(target))
        {
            const string Remedy = "Name a folder, or a file that ends in .xlsx.";
            throw new InputException(option, "A scenario cannot be written in this format.", Remedy, target);
        }
    }

    /// <summary>For a single file, such as a report.</summary>
    public static void CheckFile(string option, string target, string input)
    {
        CheckPlace(option, target, isFile: true);
        if (Same(target, input) || TablesOf(input).Any(table => Same(target, table)))
            throw new InputException(option, "This is the input.", "Name another file.", target);
    }

    /// <summary>
    /// Writes a file that <see cref="CheckFile"/> has passed, and says so, and where any backup went.
    /// </summary>
    public static void Write(string target, Action<Stream> write, Terminal terminal)
    {
        UserFile.Write(target, write, warning => terminal.Error.WriteLine($"warning: {warning}"));
        terminal.Error.WriteLine($"Wrote {target}");
    }

    private static bool IsOneFile(string scenario) =>
        ScenarioFiles.IsWorkbook(scenario) || ScenarioFiles.IsZip(scenario);

    private static void CheckPlace(string option, string target, bool isFile)
    {
        if (string.IsNullOrWhiteSpace(target) || target.Contains('\0'))
            throw new InputException(option, "This is not a path.", "Name where to write.");
        if (isFile && (Directory.Exists(target) || Path.EndsInDirectorySeparator(target)))
            throw new InputException(option, "This is a folder.", "Name a file.", target);
        string full = Path.GetFullPath(target);
        // A file takes its target's place, which would remove a device such as /dev/null.
        if (isFile && Path.GetDirectoryName(Resolve(full)) == "/dev")
            throw new InputException(option, "This is a device.", "Name a file.", target);
        string? folder = isFile ? Path.GetDirectoryName(full) : full;
        while (folder is not null && !File.Exists(folder))
            folder = Path.GetDirectoryName(folder);
        if (folder is not null)
        {
            string problem = $"'{Path.GetFileName(folder)}' is a file, not a folder.";
            throw new InputException(option, problem, "Name another place.", target);
        }
    }

    /// <summary>Whether the input is a CSV file in this folder, or has tables that are links into it.</summary>
    private static bool HoldsInput(string folder, string input) =>
        TablesOf(input).Any(table => Same(folder, Path.GetDirectoryName(Resolve(table))!));

    /// <summary>The paths of the input's CSV files.</summary>
    private static IEnumerable<string> TablesOf(string input)
    {
        if (Directory.Exists(input))
            return ScenarioFiles.CsvFilesIn(input).Select(file => file.Path);
        return ScenarioFiles.IsCsv(input) ? [input] : [];
    }

    private static bool IsScenario(string file)
    {
        try
        {
            return ScenarioFiles.Open(file).Exists(table => table.IsKnown);
        }
        catch (InputException)
        {
            return false;
        }
    }

    private static bool Same(string a, string b) =>
        Path.Exists(a)
        && Path.Exists(b)
        && string.Equals(
            Resolve(a),
            Resolve(b),
            OperatingSystem.IsLinux() ? StringComparison.Ordinal : StringComparison.OrdinalIgnoreCase
        );

    /// <summary>The full path, with the links along it followed.</summary>
    private static string Resolve(string path)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
            return full;
        var entry = new FileInfo(Path.Combine(Resolve(parent), Path.GetFileName(full)));
        return entry.LinkTarget is null
            ? entry.FullName
            : Resolve(entry.ResolveLinkTarget(returnFinalTarget: true)!.FullName);
    }
}
