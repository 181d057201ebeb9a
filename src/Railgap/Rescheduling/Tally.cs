using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>How many trains suffer each kind of change. One train may count under several.</summary>
internal sealed record Tally(int Delayed, int Early, int Cancelled, int CutShort, int MovedTrack)
{
    public int Diverted { get; init; }

    public int MovedPlatform { get; init; }

    public static Tally Of(IReadOnlyList<TrainEffect> trains) =>
        new(
            trains.Count(train => train.Delay > Duration.Zero),
            trains.Count(train => train.Advance > Duration.Zero),
            trains.Count(train => train.Cancelled),
            trains.Count(train => train.IsCutShort),
            trains.Count(train => train.TrackChanges > 0)
        )
        {
            Diverted = trains.Count(train => train.Diversions.Count > 0),
            MovedPlatform = trains.Count(train => train.PlatformChanges > 0),
        };

    /// <summary>"3 delayed, 5 on another track".</summary>
    public override string ToString()
    {
        (int Count, string Change)[] kinds =
        [
            (Delayed, "delayed"),
            (Early, "early"),
            (Cancelled, "cancelled"),
            (CutShort, "cut short"),
            (Diverted, "diverted"),
            (MovedTrack, "on another track"),
            (MovedPlatform, "at another platform"),
        ];
        return string.Join(
            ", ",
            kinds.Where(kind => kind.Count > 0).Select(k => $"{Words.Number(k.Count)} {k.Change}")
        );
    }
}
