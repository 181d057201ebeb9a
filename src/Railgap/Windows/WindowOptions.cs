using Railgap.Model;

namespace Railgap.Windows;

/// <summary>What kind of window is wanted.</summary>
public sealed record WindowOptions
{
    /// <summary>A frontier stops after this many windows.</summary>
    internal const int FrontierLength = 1000;

    /// <summary>The time that the window must lie in; 0:00 to 24:00 by default.</summary>
    public Interval Period { get; init; } = new(Time.Zero, Time.At(24));

    /// <summary>The least working time. Null asks for the longest window that overlaps nothing at all.</summary>
    public Duration? Duration { get; init; }

    /// <summary>What to keep low when a <see cref="Duration"/> is given, and along the frontier.</summary>
    public WindowCost Minimize { get; init; }

    /// <summary>The time for which the track is closed before work can start.</summary>
    public Duration SetUp { get; init; }

    /// <summary>The time for which the track stays closed after work ends.</summary>
    public Duration HandBack { get; init; }

    /// <summary>
    /// The time after which all traffic repeats, usually 24 hours; null if it does not. A period at least this long
    /// has no ends: the window starts within its first cycle and may run on into the next.
    /// </summary>
    public Duration? Cycle { get; init; }

    /// <summary>
    /// The days on which the track is closed at the same clock times.
    /// On day 2, the period and the window are 48 hours later.
    /// </summary>
    public IReadOnlyList<int> Days
    {
        get;
        init => field = [.. value.Distinct().Order()];
    } = [0];

    /// <summary>How many separate windows to find, the best included.</summary>
    public int Top { get; init; } = 1;

    /// <summary>Whether to find the longest window at each cost, too.</summary>
    public bool Frontier { get; init; }

    /// <summary>Set where a clock change makes <see cref="Days"/> other than 24 hours apart.</summary>
    internal IReadOnlyList<Duration>? ExactRepeats { get; init; }

    /// <summary>For each of <see cref="Days"/>, how much later than on day 0 the window lies.</summary>
    internal IEnumerable<Duration> Repeats => ExactRepeats ?? Days.Select(day => Model.Duration.Day * day);

    /// <summary>The end of the period on the last of the days.</summary>
    internal Time LastTime => Period.End + Repeats.Last();

    /// <summary>The shortest possession that serves: some work must fit between set-up and hand-back.</summary>
    internal Duration Shortest => SetUp + Model.Duration.Max(Duration ?? default, new Duration(1)) + HandBack;

    /// <summary>Whether a window may run on past the period's end, into the next cycle.</summary>
    internal bool Wraps => Period.Length >= Cycle;

    /// <summary>The longest possession that does not run into its own repeat.</summary>
    internal Duration Longest =>
        Repeats
            .Zip(Repeats.Skip(1), (repeat, next) => next - repeat)
            .Append(Wraps ? Cycle!.Value : Period.Length)
            .Min();

    internal void Validate()
    {
        Duration zero = Model.Duration.Zero;
        Require.That(
            (Duration ?? zero) >= zero && SetUp >= zero && HandBack >= zero,
            $"The duration, set-up and hand-back must not be negative."
        );
        Require.That(Cycle is null || Cycle > zero, $"A cycle must be longer than zero, not {Cycle}.");
        Require.That(Days.Count > 0 && Days[0] >= 0, $"There must be at least one day, and none below 0.");
        Require.That(Top >= 1, $"At least one window must be asked for, not {Top}.");
    }
}
