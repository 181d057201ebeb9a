namespace Railgap.Model;

/// <summary>
/// The limits of a <see cref="Call"/>, which describes each. Few calls have any, and keeping them apart halves the
/// memory of a large timetable.
/// </summary>
internal sealed record CallLimits
{
    public static CallLimits None { get; } = new();

    public Duration? MinDwell { get; init; }

    public Duration? MaxDwell { get; init; }

    public Duration MaxEarly { get; init; }

    public Duration? MaxLate { get; init; }

    public Duration? ArrivalMaxEarly { get; init; }

    public Duration? ArrivalMaxLate { get; init; }

    public Duration? MaxRun { get; init; }
}
