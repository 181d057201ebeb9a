using Railgap.Formats;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Hosting;

/// <summary>Refuses a bad output path before any work is done.</summary>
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
        if (
            !Directory.Exists(target)
            && Path.GetExtension(target).ToLowerInvariant() is ".csv" or ".xls" or ".ods" or ".json" or ".html"
        )
            throw new InputException(
                option,
                "A scenario cannot be written in this format.",
                "Name a folder, or a file that ends in .xlsx.",
                target
            );
    }

    /// <summary>For a single file, such as a report.</summary>
    public static void CheckFile(string option, string target, string input)
    {
        CheckPlace(option, target, isFile: true);
        if (
            Same(target, input)
            || (Directory.Exists(input) && ScenarioFiles.CsvFilesIn(input).Any(file => Same(target, file.Path)))
        )
            throw new InputException(option, "This is the input.", "Name another file.", target);
    }

    private static bool IsOneFile(string scenario) =>
        ScenarioFiles.IsWorkbook(scenario) || ScenarioFiles.IsZip(scenario);

    private static void CheckPlace(string option, string target, bool isFile)
    {
        if (string.IsNullOrWhiteSpace(target) || target.Contains('\0'))
            throw new InputException(option, "This is not a path.", "Name where to write.");
        if (isFile && (Directory.Exists(target) || Path.EndsInDirectorySeparator(target)))
            throw new InputException(option, "This is a folder.", "Name a file.", target);
        for (
            string? folder = isFile ? Path.GetDirectoryName(Path.GetFullPath(target)) : Path.GetFullPath(target);
            folder is not null;
            folder = Path.GetDirectoryName(folder)
        )
        {
            if (File.Exists(folder))
                throw new InputException(
                    option,
                    $"'{Path.GetFileName(folder)}' is a file, not a folder.",
                    "Name another place.",
                    target
                );
        }
    }

    /// <summary>Whether the input is a CSV file in this folder, or has tables that are links into it.</summary>
    private static bool HoldsInput(string folder, string input) =>
        (
            Directory.Exists(input) ? ScenarioFiles.CsvFilesIn(input).Select(file => file.Path)
            : ScenarioFiles.IsCsv(input) ? [input]
            : []
        ).Any(file => Same(folder, Path.GetDirectoryName(Resolve(file))!));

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
