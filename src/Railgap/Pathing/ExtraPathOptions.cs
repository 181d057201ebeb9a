using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>When an extra train is wanted. With neither span, it may leave from 0:00 to 24:00.</summary>
public sealed record ExtraPathOptions
{
    /// <summary>When it may leave its first station; null if only the arrival matters.</summary>
    public Interval? Leaving { get; init; }

    /// <summary>When it may reach its last station; null if only the departure matters.</summary>
    public Interval? Arriving { get; init; }

    /// <summary>How much longer than on an empty railway the journey may take; two hours by default.</summary>
    public Duration MaxWait { get; init; } = Duration.FromHours(2);

    /// <summary>Time to keep from trains and closures on the line, beyond what the rules ask.</summary>
    public Duration Buffer { get; init; }

    /// <summary>How many distinct paths to find; three by default.</summary>
    public int Top { get; init; } = 3;

    /// <summary>The departures that both spans leave possible; null if they leave none.</summary>
    internal Interval? Departures(Duration unhindered)
    {
        if (Arriving is not { } arriving)
            return Leaving ?? new Interval(Time.Zero, Time.At(24));
        Time first = Time.Max(Leaving?.Start ?? Time.Zero, arriving.Start - unhindered - MaxWait);
        Time last = Time.Min(Leaving?.End ?? arriving.End, arriving.End - unhindered);
        return first <= last ? new Interval(first, last) : null;
    }
}
