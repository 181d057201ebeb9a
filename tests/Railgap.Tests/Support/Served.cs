using Railgap.Cli.Hosting;

namespace Railgap.Tests.Support;

/// <summary><c>railgap serve</c> on a free port, in this process, for as long as one test lasts.</summary>
internal sealed class Served : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private readonly Task<int> _exit;

    public Served(params string[] args)
    {
        var output = new FirstLine();
        var error = new StringWriter();
        _exit = Task.Factory.StartNew(
            () =>
                CommandLine.Run(
                    ["serve", .. args, "--port", "0"],
                    new Terminal(output, TextWriter.Synchronized(error), false, _stop.Token)
                ),
            TaskCreationOptions.LongRunning
        );
        Assert.True(Task.WaitAny(output.Line.Task, _exit) == 0, error.ToString());
        Address = new Uri(output.Line.Task.Result.Split(' ')[^1]);
    }

    public Uri Address { get; }

    public void Dispose()
    {
        _stop.Cancel();
        Assert.Equal(0, _exit.Result);
        _stop.Dispose();
    }

    private sealed class FirstLine : StringWriter
    {
        public TaskCompletionSource<string> Line { get; } = new();

        public override void WriteLine(string? value) => Line.TrySetResult(value!);
    }
}
