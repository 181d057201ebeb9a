using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>What a plan does to one train, in a few words: "12m late, on another track".</summary>
internal static class ChangeWords
{
    public static string Of(TrainEffect effect, Network network)
    {
        if (effect.Cancelled)
            return "cancelled";
        string?[] changes =
        [
            effect.IsCutShort ? "turned short" : null,
            .. effect.Gaps.Select(gap => $"does not run {Name(gap.From)} – {Name(gap.To)}"),
            .. effect.Diversions.Select(run => $"diverted {Name(run.LeavesAt)} – {Name(run.RejoinsAt)}"),
            effect.Delay > Duration.Zero ? $"{effect.Delay} late" : null,
            effect.Advance > Duration.Zero ? $"{effect.Advance} early" : null,
            effect.TrackChanges > 0 ? "on another track" : null,
            effect.PlatformChanges > 0 ? "at another platform" : null,
        ];
        return string.Join(", ", changes.OfType<string>());

        string Name(int call) => network.Station(effect.Train.Calls[call].Station).Label;
    }
}
