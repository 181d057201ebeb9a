using Railgap.Model;

namespace Railgap.Surveys;

/// <summary>What a survey looks for on each section.</summary>
public sealed record SurveyOptions
{
    /// <summary>The length of the window to find; four hours by default.</summary>
    public Duration Duration { get; init; } = Duration.FromHours(4);

    /// <summary>The time that windows lie in and that capacity is counted over; 0:00 to 24:00 by default.</summary>
    public Interval Period { get; init; } = new(Time.Zero, Time.At(24));

    /// <summary>The time after which all traffic repeats, so that a window may run on past the period's end.</summary>
    public Duration? Cycle { get; init; }

    /// <summary>The length of the peak; an hour by default. Each track has its own busiest time.</summary>
    public Duration Peak { get; init; } = Duration.FromHours(1);
}
