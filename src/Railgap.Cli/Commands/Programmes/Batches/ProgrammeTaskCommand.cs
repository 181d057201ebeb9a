using System.CommandLine;
using Railgap.Cli.Commands.Rescheduling;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes.Batches;

internal sealed class ProgrammeTaskCommand()
    : Verb(CommandName, "Solve one part of a programme. 'programme --slurm' runs this on the cluster's nodes.")
{
    public const string CommandName = "programme-task";

    private readonly Argument<string> _folder = new("folder") { Description = "The problems, each in a zip." };
    private readonly Option<string> _answers = new("--answers")
    {
        Description = "The folder that takes the answers.",
        HelpName = "path",
        Required = true,
    };
    private readonly Option<bool> _keepTracks = new("--keep-tracks") { Description = "No single-line working." };
    private readonly RescheduleSearchFlags _search = new();

    public override void Declare(Command command)
    {
        command.Arguments.Add(_folder);
        foreach (Option option in (Option[])[_answers, _keepTracks, .. _search.Options])
            command.Options.Add(option);
    }

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        var settings = new TaskSettings(
            _search.Apply(arguments, new RescheduleOptions()),
            arguments.GetValue(_keepTracks)
        );
        var store = new AnswerStore(arguments.GetRequiredValue(_answers));
        foreach (string file in Directory.GetFiles(arguments.GetRequiredValue(_folder), "*.zip"))
        {
            string fingerprint = Path.GetFileNameWithoutExtension(file);
            if (store.Find(fingerprint) is null)
                store.Save(fingerprint, settings.Solve(Scenario.Open(file), terminal.Stop));
            terminal.Out.WriteLine($"Answered {fingerprint}");
        }
        return ExitCode.Done;
    }
}
