using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Railgap.Model;

namespace Railgap.Insertion.Delays;

/// <summary>Draws delays, and fits their distributions to recorded days.</summary>
internal static class DelayModel
{
    public static Duration Draw(this DelayDistribution? delay, Random random)
    {
        if (delay is null || delay.Mean == Duration.Zero || random.NextDouble() >= delay.Probability)
            return Duration.Zero;
        return Duration.FromSeconds((long)Math.Round(DrawSeconds(delay, random)));
    }

    /// <summary>
    /// For each train that was ever late: the share of its days on which it was, and a gamma distribution with the mean
    /// and deviation of those delays. A day's delay is the train's first occupation against its first in the timetable.
    /// </summary>
    public static Dictionary<string, DelayDistribution> Fit(
        IReadOnlyList<ExtraTrain> trains,
        IEnumerable<Occupation> timetable,
        IReadOnlyList<RecordedDay> days
    )
    {
        Dictionary<string, Time> planned = FirstSeen(timetable);
        var seen = days.SelectMany(day => FirstSeen(day.Occupancy)).ToLookup(first => first.Key, first => first.Value);
        var fitted = new Dictionary<string, DelayDistribution>();
        foreach (ExtraTrain train in trains)
        {
            Time due = planned.GetValueOrDefault(train.Id, train.Arrival);
            double[] delays = [.. seen[train.Id].Select(time => (double)(time - due).Milliseconds)];
            double[] late = Array.FindAll(delays, delay => delay > 0);
            if (late.Length == 0)
                continue;
            var mean = new Duration((long)late.Average());
            Duration deviation = late.Length == 1 ? mean : new Duration((long)ArrayStatistics.StandardDeviation(late));
            double probability = (double)late.Length / delays.Length;
            fitted[train.Id] = new DelayDistribution(DelayShape.Gamma, mean, deviation, probability);
        }
        return fitted;
    }

    private static double DrawSeconds(DelayDistribution delay, Random random)
    {
        double mean = (double)delay.Mean.Seconds;
        double variance = Math.Pow((double)delay.Deviation.Seconds, 2);
        double logVariance = Math.Log(1 + variance / (mean * mean));
        return delay.Shape switch
        {
            DelayShape.Exponential => Exponential.Sample(random, 1 / mean),
            DelayShape.Uniform => ContinuousUniform.Sample(random, 0, 2 * mean),
            DelayShape.Gamma when variance > 0 => Gamma.Sample(random, mean * mean / variance, mean / variance),
            DelayShape.LogNormal => LogNormal.Sample(random, Math.Log(mean) - logVariance / 2, Math.Sqrt(logVariance)),
            _ => mean,
        };
    }

    private static Dictionary<string, Time> FirstSeen(IEnumerable<Occupation> occupancy) =>
        occupancy
            .Where(held => held.Train is not null)
            .GroupBy(held => held.Train!)
            .ToDictionary(train => train.Key, train => train.Min(held => held.Span.Start));
}
