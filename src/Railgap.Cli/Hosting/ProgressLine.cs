using System.Diagnostics;
using System.Globalization;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Cli.Hosting;

/// <summary>Records a search's progress and, in a terminal, keeps it on one line of standard error.</summary>
internal sealed class ProgressLine(Terminal terminal) : IProgress<SearchProgress>, IDisposable
{
    private readonly List<SearchProgress> _history = [];
    private readonly Stopwatch _sinceLatest = new();
    private Timer? _ticker;
    private int _width;

    public bool IsCostInSeconds { get; init; } = true;

    public IReadOnlyList<SearchProgress> History
    {
        get
        {
            lock (_history)
                return [.. _history];
        }
    }

    public void Report(SearchProgress value)
    {
        lock (_history)
        {
            _history.Add(value with { Snapshot = null });
            _sinceLatest.Restart();
            if (terminal.IsInteractive)
                _ticker ??= new Timer(_ => Draw(), null, 300, 200);
        }
    }

    public void Clear()
    {
        lock (_history)
        {
            _ticker?.Dispose();
            _ticker = null;
            if (_width > 0)
                terminal.Error.Write($"\r{new string(' ', _width)}\r");
            _width = 0;
        }
    }

    /// <summary>For a search that starts again, on another problem.</summary>
    public void Forget()
    {
        lock (_history)
            _history.Clear();
    }

    public void Dispose() => Clear();

    private string Describe(SearchProgress step)
    {
        if (step.Objective is not { } cost)
            return "no plan yet";
        string amount = IsCostInSeconds ? CostWords.Amount(cost) : Words.Number(cost);
        return CostWords.MostGainPercent(cost, step.Bound) is { } gain
            ? $"cost {amount}, at most {Words.Number(gain)}% to gain"
            : $"cost {amount}";
    }

    private void Draw()
    {
        lock (_history)
        {
            if (_ticker is null)
                return;
            SearchProgress latest = _history[^1];
            double seconds = (latest.Elapsed + _sinceLatest.Elapsed).TotalSeconds;
            string line = string.Create(
                CultureInfo.InvariantCulture,
                $"{seconds:F1} s  {Describe(latest)}  (Ctrl-C keeps the best so far)"
            );
            _width = Math.Max(_width, line.Length);
            terminal.Error.Write("\r" + line.PadRight(_width));
        }
    }
}
