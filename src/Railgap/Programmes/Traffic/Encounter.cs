using Railgap.Model;

namespace Railgap.Programmes.Traffic;

/// <summary>A train's run past the place of a work, which the work disturbs if it is under way then.</summary>
/// <param name="Train">The train.</param>
/// <param name="FirstCall">The call from which it enters the place.</param>
/// <param name="LastCall">The call at which it has left it; the same for works in a station.</param>
/// <param name="Span">From entering to leaving.</param>
internal sealed record Encounter(DatedTrain Train, int FirstCall, int LastCall, Interval Span)
{
    /// <summary>It is planned over something that the work closes, and not only beside it.</summary>
    public bool UsesClosedTrack { get; init; }

    /// <summary>No other track is open to it.</summary>
    public bool IsBlocked { get; init; }

    /// <summary>The guessed delay, other than the wait of a blocked train.</summary>
    public Duration Hindrance { get; init; }

    public bool IsDisturbed => UsesClosedTrack || Hindrance > Duration.Zero;

    /// <summary>The guessed delay from works that last until <paramref name="end"/>.</summary>
    public Duration Delay(Time end) => IsBlocked ? end - Span.Start : Hindrance;
}
