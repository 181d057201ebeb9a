using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>How late a train arrives: on time, or else by a random amount in whole seconds.</summary>
public sealed record DelayDistribution
{
    /// <summary>Refuses negative durations and a probability outside 0 to 1.</summary>
    public DelayDistribution(DelayShape shape, Duration mean, Duration deviation = default, double probability = 1)
    {
        Require.That(
            mean >= Duration.Zero && deviation >= Duration.Zero && probability is >= 0 and <= 1,
            $"A delay cannot be negative, and its probability lies from 0 to 1."
        );
        (Shape, Mean, Deviation, Probability) = (shape, mean, deviation, probability);
    }

    /// <summary>The family that the amount is drawn from.</summary>
    public DelayShape Shape { get; }

    /// <summary>The mean delay on the days when it is late.</summary>
    public Duration Mean { get; }

    /// <summary>The standard deviation on those days, for the gamma and log-normal shapes.</summary>
    public Duration Deviation { get; }

    /// <summary>The share of days on which it is late.</summary>
    public double Probability { get; }
}

/// <summary>A family of distributions for a delay.</summary>
public enum DelayShape
{
    /// <summary>Mostly short, now and then long.</summary>
    Exponential,

    /// <summary>Given by its mean and deviation.</summary>
    Gamma,

    /// <summary>Given by its mean and deviation, with more very long delays than gamma.</summary>
    LogNormal,

    /// <summary>Evenly from none to twice the mean.</summary>
    Uniform,

    /// <summary>Always the mean.</summary>
    Fixed,
}
