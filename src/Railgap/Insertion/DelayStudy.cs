using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>How the trains fared over many days, recorded or simulated. Intervals are at 95% confidence.</summary>
/// <param name="Days">How many days were tried.</param>
/// <param name="Trains">The extra trains, in order.</param>
public sealed record DelayStudy(int Days, IReadOnlyList<TrainReliability> Trains)
{
    /// <summary>
    /// The days on which every base train and shunting move could be put back in time; null for recorded days.
    /// </summary>
    public Share? BaseHolds { get; init; }

    /// <summary>The base trains that could not always be put back, the most frequent first.</summary>
    public IReadOnlyList<(string Train, Share Days)> Breakers { get; init; } = [];

    /// <summary>The distributions that delays were drawn from.</summary>
    public IReadOnlyList<(string Train, DelayDistribution Delay, bool IsFitted)> Distributions { get; init; } = [];
}

/// <summary>How one extra train fared over many days.</summary>
/// <param name="Train">Its identifier.</param>
/// <param name="Fits">The days on which it fits.</param>
/// <param name="Exits">Its exit on each day, in the days' order; null where it does not fit.</param>
/// <param name="Quantiles">Of its exit on the days when it fits; none if it never does.</param>
public sealed record TrainReliability(
    string Train,
    Share Fits,
    IReadOnlyList<Time?> Exits,
    IReadOnlyList<ExitQuantile> Quantiles
)
{
    internal ExitQuantile? Quantile(double level) =>
        Quantiles.Cast<ExitQuantile?>().FirstOrDefault(quantile => quantile?.Level == level);
}

/// <summary>A number of days as a share of all, with Wilson's interval for the true share.</summary>
/// <param name="Count">The number of days.</param>
/// <param name="Value">The share, from 0 to 1.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">The interval's upper end.</param>
public readonly record struct Share(int Count, double Value, double Low, double High);

/// <summary>The time by which a train has left on a given share of days.</summary>
/// <param name="Level">The share, from 0 to 1.</param>
/// <param name="Exit">The time.</param>
/// <param name="Low">The interval's lower end; null if there are too few days to give one.</param>
/// <param name="High">The interval's upper end, or null likewise.</param>
public readonly record struct ExitQuantile(double Level, Time Exit, Time? Low, Time? High);
