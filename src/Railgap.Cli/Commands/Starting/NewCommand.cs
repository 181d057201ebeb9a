using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Cli.Commands.Starting;

internal sealed class NewCommand() : Verb("new", "Write a small scenario to edit.")
{
    /// <summary>Each kind, with the options that its command needs beyond the scenario.</summary>
    private static readonly Dictionary<string, string> Kinds = new()
    {
        ["reschedule"] = "",
        ["window"] = " --close 216-218,214-216,216-175 --duration 5h",
        ["insert"] = "",
        ["freight"] = "",
        ["single-track"] = " --run 30m --headway 4m --minimize max-lateness",
    };

    private readonly Argument<string> _kind = new Argument<string>("kind")
    {
        Description = "The command that the scenario is for.",
    }.AcceptOnlyFromAmong([.. Kinds.Keys]);
    private readonly Argument<string> _path = new("path")
    {
        Description = "A new or empty folder, or a new .xlsx workbook.",
    };

    public override void Declare(Command command)
    {
        command.Arguments.Add(_kind);
        command.Arguments.Add(_path);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string kind = arguments.GetRequiredValue(_kind),
            path = arguments.GetRequiredValue(_path);
        OutputPath.CheckNewScenario(_path.Name, path);
        if (File.Exists(path) || (Directory.Exists(path) && Directory.EnumerateFileSystemEntries(path).Any()))
            throw new InputException(
                path,
                "There is something here already.",
                "Name a new or empty folder, or a new workbook."
            );

        Scenario starter = Starters.For(kind);
        starter.Save(path);
        string tables = Words.List(starter.Tables.Select(table => table.Name));
        string asTyped = path.Contains(' ', StringComparison.Ordinal) ? $"\"{path}\"" : path;
        terminal.Out.WriteLine($"Wrote {tables} to {path}. Try it, then put in your own railway:");
        terminal.Out.WriteLine($"  railgap {kind} {asTyped}{Kinds[kind]}");
        return ExitCode.Done;
    }
}
