using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// Runs of the <see cref="RelaxedProgramme"/> at one level of detail, each twice as wide as the last.
/// </summary>
internal sealed class ProgrammeSeries(Detail detail)
{
    /// <summary>After so many runs with one result, the works alone have told all that they can.</summary>
    private const int MostRepeats = 2;

    private int _repeats;

    public Detail Detail => detail;

    /// <summary>That of the next run.</summary>
    public int Width { get; private set; } = Tuning.FirstWidth;

    public long Bound { get; private set; }

    public long Steps { get; private set; }

    public bool IsOver => Width > Tuning.MostWidth || (detail == Detail.Works && _repeats >= MostRepeats);

    public void Note(long bound, long steps)
    {
        _repeats = bound == Bound ? _repeats + 1 : 0;
        Bound = Math.Max(Bound, bound);
        Steps += steps;
        Width *= 2;
    }
}
