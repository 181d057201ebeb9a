using Railgap.Model;

namespace Railgap.Inference.Operating;

/// <summary>The running time that a stop costs, apart from its dwell.</summary>
/// <param name="Braking">Lost before the stop.</param>
/// <param name="Starting">Lost after it.</param>
/// <param name="IsMeasured">True if the timetable shows it, and false if it is the usual figure.</param>
internal sealed record StopLoss(Duration Braking, Duration Starting, bool IsMeasured)
{
    private const int RoundedToSeconds = 5;

    /// <summary>What a run between two stops saves for each station that it passes.</summary>
    private readonly record struct PassSaving(string From, string To, double Seconds);

    /// <summary>Compares the trains that pass stations with those that stop at each of them.</summary>
    public static StopLoss Estimate(Timetable timetable, InferenceParameters parameters)
    {
        var stopping = StoppingTimes(timetable);
        List<PassSaving> savings = [.. timetable.Trains.SelectMany(train => SavingsPerPass(train, stopping))];
        bool isMeasured = savings.Count >= parameters.LeastStopLossSamples;
        double seconds = parameters.UsualStopLossSeconds;
        if (isMeasured)
        {
            double dwell = HidesDwells(timetable) ? parameters.HiddenDwellSeconds : 0;
            var (least, most) = parameters.StopLossSeconds;
            // Each pair of stops counts once, or the padding at one busy place would decide.
            var byPlace = savings.GroupBy(saving => (saving.From, saving.To), saving => saving.Seconds);
            seconds = Math.Clamp(Typical([.. byPlace.Select(place => place.Average())]) - dwell, least, most);
        }
        Duration braking = Rounded(seconds * parameters.BrakingShare);
        return new StopLoss(braking, Rounded(seconds) - braking, isMeasured);
    }

    /// <summary>The typical running time between neighbouring stations, of the trains that stop at both.</summary>
    private static Dictionary<(string From, string To), double> StoppingTimes(Timetable timetable)
    {
        Dictionary<(string, string), List<double>> times = [];
        foreach (Train train in timetable.Trains)
        {
            for (int i = 1; i < train.Calls.Count; i++)
            {
                var (from, to) = (train.Calls[i - 1], train.Calls[i]);
                if (!from.Stops || !to.Stops)
                    continue;
                if (!times.TryGetValue((from.Station, to.Station), out var seen))
                    times[(from.Station, to.Station)] = seen = [];
                seen.Add(Seconds(to.Arrival - from.Departure));
            }
        }
        return times.ToDictionary(run => run.Key, run => Typical(run.Value));
    }

    /// <summary>One for each run from stop to stop that can be compared.</summary>
    private static IEnumerable<PassSaving> SavingsPerPass(Train train, Dictionary<(string, string), double> stopping)
    {
        int lastStop = 0;
        double? stoppingSeconds = 0;
        for (int i = 1; i < train.Calls.Count; i++)
        {
            Call call = train.Calls[i];
            bool isKnown = stopping.TryGetValue((train.Calls[i - 1].Station, call.Station), out double seconds);
            stoppingSeconds += isKnown ? seconds : null;
            if (call.IsPass)
                continue;
            int passes = i - lastStop - 1;
            Call start = train.Calls[lastStop];
            if (passes > 0 && stoppingSeconds - Seconds(call.Arrival - start.Departure) is { } saved)
                yield return new PassSaving(start.Station, call.Station, saved / passes);
            (lastStop, stoppingSeconds) = (i, 0);
        }
    }

    /// <summary>Whether most stops on the way are published with one time for both arrival and departure.</summary>
    private static bool HidesDwells(Timetable timetable)
    {
        var stops = timetable.Trains.SelectMany(train => train.Calls.Skip(1).SkipLast(1)).Where(call => call.Stops);
        return stops.Sum(call => call.Dwell == Duration.Zero ? 1 : -1) > 0;
    }

    /// <summary>
    /// The mean of the middle half. A median would keep the whole minutes that times are published in.
    /// </summary>
    private static double Typical(List<double> values)
    {
        values.Sort();
        int quarter = values.Count / 4;
        return values[quarter..^quarter].Average();
    }

    private static double Seconds(Duration duration) => duration.Milliseconds / 1000.0;

    private static Duration Rounded(double seconds) =>
        Duration.FromSeconds(RoundedToSeconds * (long)Math.Round(seconds / RoundedToSeconds));
}
