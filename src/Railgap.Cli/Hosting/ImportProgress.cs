using System.Diagnostics;
using Railgap.Inference;
using Railgap.Model;

namespace Railgap.Cli.Hosting;

/// <summary>
/// Says on standard error how far a long import has come. A line is added now and then rather than redrawn, so that
/// it reads the same in a log, and nothing is left to clear when the import fails.
/// </summary>
internal sealed class ImportProgress(TextWriter error, Func<TimeSpan> elapsed) : IProgress<ImportStep>
{
    /// <summary>Most imports are over before the first line, and then say nothing.</summary>
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(2);

    private TimeSpan _latestLine;

    public static ImportProgress StartNew(Terminal terminal)
    {
        var clock = Stopwatch.StartNew();
        return new ImportProgress(terminal.Error, () => clock.Elapsed);
    }

    public void Report(ImportStep value)
    {
        TimeSpan now = elapsed();
        if (now - _latestLine < Pause)
            return;
        _latestLine = now;
        string share = value.Share is { } done ? $": {Words.Percent(done, decimals: 0)}" : "";
        error.WriteLine($"{(int)now.TotalSeconds} s  {value.Stage}{share}");
    }
}
