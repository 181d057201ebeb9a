using System.CommandLine;
using Railgap.Cli.Hosting;
using Railgap.Cli.Workbench;

namespace Railgap.Cli.Commands.Serving;

internal sealed class ServeCommand()
    : Verb("serve", "Open the workbench: diagrams, closures and every question, in a browser on this computer.")
{
    private readonly Argument<string> _input = new("scenario")
    {
        Description =
            "A folder of CSV files, an .xlsx workbook, or a GTFS feed with --date. Without one, drop files on the page.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly Option<string> _port = new("--port")
    {
        Description =
            $"The port to listen on; 0 for any free one. Default: {WorkbenchServer.UsualPort}, or a free one if that is taken.",
        HelpName = "number",
    };
    private readonly ScenarioInput _source = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_input);
        foreach (Option option in _source.Options.Prepend(_port))
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        int? port = arguments.GetInteger(_port, 0, ushort.MaxValue);
        using var workspace = new Workspace();
        if (arguments.GetValue(_input) is { } input)
            workspace.AddFromDisk(ReportOutput.ShortName(input), () => _source.Open(input, arguments, terminal));

        using var server = WorkbenchServer.Start(workspace, port, terminal.Error);
        terminal.Out.WriteLine($"The workbench is at {server.Address}");
        terminal.Error.WriteLine("It changes none of your files. Press Ctrl-C to stop it.");
        server.WaitForStop(terminal.Stop);
        return ExitCode.Done;
    }
}
