using Railgap.Cli.Commands.Checking;
using Railgap.Cli.Commands.Dispatching;
using Railgap.Cli.Commands.Exporting;
using Railgap.Cli.Commands.Freight;
using Railgap.Cli.Commands.Importing;
using Railgap.Cli.Commands.Insertion;
using Railgap.Cli.Commands.Pathing;
using Railgap.Cli.Commands.Programmes;
using Railgap.Cli.Commands.Programmes.Batches;
using Railgap.Cli.Commands.Rescheduling;
using Railgap.Cli.Commands.Serving;
using Railgap.Cli.Commands.SingleTrack;
using Railgap.Cli.Commands.Starting;
using Railgap.Cli.Commands.Surveys;
using Railgap.Cli.Commands.Windows;
using Railgap.Cli.Hosting;

namespace Railgap.Cli.Commands;

/// <summary>The commands of <c>railgap</c>.</summary>
internal static class Verbs
{
    /// <summary>
    /// In the order of the help and of the workbench's list. They are made afresh, since each holds its own options.
    /// </summary>
    public static List<(string Purpose, Verb[] Verbs)> ByPurpose()
    {
        Verb[] works = [new RescheduleCommand(), new WindowCommand(), new SurveyCommand()];
        Verb[] manyWorks = [new ProgrammeCommand(), new ProgrammeTaskCommand()];
        Verb[] moreTrains = [new PathCommand(), new InsertCommand(), new FreightCommand(), new SlotsCommand()];
        Verb[] trainOrder = [new SingleTrackCommand(), new DispatchCommand()];
        Verb[] data = [new NewCommand(), new ImportCommand(), new CheckCommand(), new ExportCommand()];
        Verb[] browser = [new ServeCommand()];
        return
        [
            ("Plan works", works),
            ("Plan a programme of works", manyWorks),
            ("Fit in more trains", moreTrains),
            ("Decide which train goes first", trainOrder),
            ("Prepare, check and hand on data", data),
            ("Work in a browser", browser),
        ];
    }

    public static List<Verb> All() => [.. ByPurpose().SelectMany(group => group.Verbs)];

    public static List<Question> Questions() => [.. All().OfType<Question>()];
}
