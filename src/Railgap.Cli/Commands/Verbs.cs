using Railgap.Cli.Commands.Checking;
using Railgap.Cli.Commands.Dispatching;
using Railgap.Cli.Commands.Freight;
using Railgap.Cli.Commands.Importing;
using Railgap.Cli.Commands.Insertion;
using Railgap.Cli.Commands.Rescheduling;
using Railgap.Cli.Commands.Serving;
using Railgap.Cli.Commands.SingleTrack;
using Railgap.Cli.Commands.Starting;
using Railgap.Cli.Commands.Windows;
using Railgap.Cli.Hosting;

namespace Railgap.Cli.Commands;

/// <summary>The commands of <c>railgap</c>.</summary>
internal static class Verbs
{
    /// <summary>In the order of the help and the workbench's list. They are made afresh, since each holds its own options.</summary>
    public static List<Verb> All() =>
        [
            new RescheduleCommand(),
            new WindowCommand(),
            new InsertCommand(),
            new FreightCommand(),
            new SlotsCommand(),
            new SingleTrackCommand(),
            new CheckCommand(),
            new ImportCommand(),
            new NewCommand(),
            new ServeCommand(),
            new DispatchCommand(),
        ];

    public static List<Question> Questions() => [.. All().OfType<Question>()];
}
