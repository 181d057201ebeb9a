namespace Railgap.Inference.Topology;

/// <summary>Weighs the evidence that the trains of a hop take a way over other sections.</summary>
internal sealed class WayEvidence(
    Hop hop,
    InferredSection[] sections,
    StationGeometry geometry,
    InferenceParameters parameters
)
{
    /// <summary>Some publishers' distances are themselves straight ones, and tell nothing.</summary>
    private const double LeastTellingDetour = 1.005;

    private readonly double? _straight = geometry.Straight(hop.Low, hop.High);

    /// <summary>1 where the stations have no positions.</summary>
    public double Detour => sections.Sum(section => section.Metres) / _straight ?? 1;

    /// <summary>Whether the feed says how long the hop is along the rails.</summary>
    public bool HasLength => hop.Length > _straight * LeastTellingDetour;

    /// <summary>Whether the way is as long as the feed says that the hop is.</summary>
    public bool MatchesLength => HasLength && Length <= hop.Length * parameters.LengthTolerance;

    /// <summary>Whether the trains take about as long as the stopping trains, and so have saved no distance.</summary>
    public bool IsAsSlow => hop.Seconds is not null && SpeedUp <= parameters.DetourBySpeedUp[0].SpeedUp;

    /// <summary>Whether the trains are too fast for this way, although it is no great detour.</summary>
    public bool NeedsFasterLine =>
        !MatchesLength && Detour > parameters.BranchDetour && LineSpeedUp > parameters.OwnLineSpeedUp;

    public bool IsSameLine
    {
        get
        {
            if (Detour <= parameters.GentleDetour)
                return true;
            if (HasLength || hop.IsImplied)
                return MatchesLength;
            return parameters.DetourBySpeedUp.Any(limit => SpeedUp <= limit.SpeedUp && Detour <= limit.Detour);
        }
    }

    /// <summary>
    /// How many times as fast the hop's trains are as the line's fastest would be without their stops. It is null
    /// where the times are missing or impossible, or the trains are not fast at all.
    /// </summary>
    public double? LineSpeedUp
    {
        get
        {
            InferredSection[] timed = Array.FindAll(sections, section => section.Hop.FastestSeconds > 0);
            double timedLength = timed.Sum(section => section.Length);
            double? seconds = hop.Seconds + parameters.RoundingSeconds;
            bool isFast = Length / seconds > parameters.FastMetresPerSecond;
            if (!isFast || timedLength < Length / 2 || _straight / seconds > parameters.ImpossibleMetresPerSecond)
                return null;
            double stopping = timed.Sum(section => section.Hop.FastestSeconds!.Value);
            double nonStop = Math.Max(stopping / 2, stopping - (timed.Length - 1) * parameters.SkippedStopSeconds);
            return nonStop * Length / timedLength / seconds;
        }
    }

    private double Length => sections.Sum(section => section.Length);

    /// <summary>How many times as fast the hop's trains are as the stopping trains.</summary>
    private double SpeedUp
    {
        get
        {
            double stopping = sections.Sum(section =>
                section.Hop.Seconds ?? section.Metres / parameters.UsualMetresPerSecond
            );
            return hop.Seconds is { } seconds ? stopping / Math.Max(1, seconds) : parameters.UsualSpeedUp;
        }
    }
}
