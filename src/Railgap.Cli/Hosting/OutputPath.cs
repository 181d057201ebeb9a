using Railgap.Formats;

namespace Railgap.Cli.Hosting;

/// <summary>Refuses a bad output path before any work is done.</summary>
internal static class OutputPath
{
    /// <summary>For a scenario written by <c>--out</c>.</summary>
    public static void CheckScenario(string target, string input, bool overwrite)
    {
        if (!overwrite && Same(target, input)) throw new InputException("--out", "This is the input.", "Name another place, or add --overwrite.", target);
    }

    /// <summary>For a single file, such as a report.</summary>
    public static void CheckFile(string option, string target, string input)
    {
        if (Same(target, input)) throw new InputException(option, "This is the input.", "Name another file.", target);
    }

    private static bool Same(string a, string b) => Path.TrimEndingDirectorySeparator(Path.GetFullPath(a)) == Path.TrimEndingDirectorySeparator(Path.GetFullPath(b));
}
