using System.Diagnostics;
using Railgap.Model;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>
/// Counts through one stage of a long run. It adds a line now and then, which reads the same in a log.
/// </summary>
internal sealed class StageProgress(TextWriter error, string stage, int total, string noun)
{
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(5);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private TimeSpan _lastLine;
    private int _done;

    public void Advance(int steps = 1)
    {
        lock (_clock)
        {
            _done += steps;
            TimeSpan elapsed = _clock.Elapsed;
            if (steps == 0 || (_done < total && elapsed - _lastLine < Pause))
                return;
            _lastLine = elapsed;
            string count = Words.Count(total, noun);
            Duration left = Rough(elapsed * (total - _done) / _done);
            error.WriteLine(
                _done < total
                    ? $"{stage}: {Words.Number(_done)} of {count}, about {left} to go"
                    : $"{stage}: {count} in {Rough(elapsed)}"
            );
        }
    }

    private static Duration Rough(TimeSpan time) => Duration.FromSeconds((long)Math.Ceiling(time.TotalSeconds));
}
