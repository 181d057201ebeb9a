using System.Runtime.InteropServices;
using System.Text;
using Railgap.Cli.Hosting;

Console.OutputEncoding = new UTF8Encoding(false);
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    // The first Ctrl-C asks for the best plan so far; a second one ends the process.
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
});
return CommandLine.Run(args, new Terminal(Console.Out, Console.Error, !Console.IsErrorRedirected, stop.Token));
