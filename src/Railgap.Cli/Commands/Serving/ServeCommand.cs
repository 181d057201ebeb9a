using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Cli.Workbench;
using Railgap.Cli.Workbench.Storage;

namespace Railgap.Cli.Commands.Serving;

internal sealed class ServeCommand()
    : Verb("serve", "Open the workbench: diagrams, closures and every question, in a browser on this computer.")
{
    private readonly Argument<string> _input = new("scenario")
    {
        Description = "A folder of CSV files, a workbook, or a feed with --date. Without one, drop files on the page.",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly Option<string> _project = new("--project")
    {
        Description = "A folder that keeps the variants, so that they are there when the workbench starts again.",
        HelpName = "path",
    };
    private readonly Option<string> _port = new("--port")
    {
        Description =
            $"The port to listen on; 0 for any. Default: {WorkbenchServer.UsualPort}, or any if that is taken.",
        HelpName = "number",
    };
    private readonly ScenarioInput _source = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in (Option[])[_project, _port, .. _source.Options])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        int? port = arguments.GetInteger(_port, 0, ushort.MaxValue);
        string? input = arguments.GetValue(_input);
        string? folder = arguments.GetValue(_project);
        ScenarioContent Open() =>
            new(_source.Open(input!, arguments, terminal))
            {
                ImportDays = days => _source.OpenFeed(input!, arguments, terminal, _ => days),
            };

        // The scenario comes first, so that a bad one leaves no new project behind.
        ScenarioContent? scenario = input is null ? null : Open();
        using Project? project = folder is null
            ? null
            : new(folder, text => terminal.Error.WriteLine($"warning: {text}"));
        using var workspace = new Workspace(project);
        if (scenario is not null)
        {
            string[] words = [ReportOutput.ShortName(input!), .. Provenance.WordsOf(arguments, _source.Options)];
            workspace.AddFromDisk(words, scenario, Open);
        }

        using var server = WorkbenchServer.Start(workspace, port, terminal.Error);
        terminal.Out.WriteLine($"The workbench is at {server.Address}");
        string keeping = folder is null
            ? "Its variants end with it; --project FOLDER would keep them."
            : $"It keeps its variants in {folder}.";
        terminal.Error.WriteLine($"{keeping} It changes none of your files. Press Ctrl-C to stop it.");
        server.WaitForStop(terminal.Stop);
        return ExitCode.Done;
    }
}
