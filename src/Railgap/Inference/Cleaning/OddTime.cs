using Railgap.Model;

namespace Railgap.Inference.Cleaning;

/// <summary>A published time that is hard to believe.</summary>
/// <param name="Problem">As in "it takes 23h40m for the 7 km from Ash to Birch".</param>
/// <param name="IsImpossible">True if it would block a line for so long that the trip is better left out.</param>
internal sealed record OddTime(string Problem, bool IsImpossible)
{
    private static InferenceParameters Limits => InferenceParameters.Default;

    /// <summary>The worst of a trip's, or null.</summary>
    public static OddTime? In(IReadOnlyList<PublishedStop> stops, IReadOnlyList<Station> stations)
    {
        OddTime? found = null;
        PublishedStop from = stops[0];
        for (int i = 1; i < stops.Count && found is not { IsImpossible: true }; i++)
        {
            PublishedStop to = stops[i];
            if (to.Arrival - from.Departure is not { } seconds)
                continue;
            found = InRun(stations[from.Station], stations[to.Station], seconds) ?? found;
            if (to.Departure - to.Arrival is { } dwell && dwell >= Limits.LongDwellSeconds)
                found ??= new OddTime(
                    $"it stands {Duration.FromSeconds(dwell)} at {stations[to.Station].Label}",
                    false
                );
            from = to;
        }
        return found;
    }

    private static OddTime? InRun(Station from, Station to, int seconds)
    {
        double? metres = from.Position is { } here && to.Position is { } there ? here.MetresTo(there) : null;
        bool isTooFast = metres / (seconds + Limits.RoundingSeconds) > Limits.ImpossibleMetresPerSecond;
        bool isTooSlow = seconds >= Limits.LongRunSeconds && metres / seconds < Limits.CrawlMetresPerSecond;
        bool isEndless = seconds >= Limits.ImpossibleRunSeconds;
        if (!isTooFast && !isTooSlow && !(isEndless && metres is null))
            return null;
        string distance = metres is { } known ? $" for the {Words.Number(Math.Round((decimal)known / 1000))} km" : "";
        string problem = $"it takes {Duration.FromSeconds(seconds)}{distance} from {from.Label} to {to.Label}";
        return new OddTime(problem, IsImpossible: isTooSlow && isEndless);
    }
}
