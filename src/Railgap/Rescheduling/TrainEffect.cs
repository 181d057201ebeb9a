using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>What a plan does to one train.</summary>
public sealed record TrainEffect
{
    internal TrainEffect(Train train) => Train = train;

    /// <summary>The train as planned.</summary>
    public Train Train { get; }

    /// <summary>Its part of the objective, in seconds.</summary>
    public decimal Cost { get; internal init; }

    /// <summary>The most by which a departure is late.</summary>
    public Duration Delay { get; internal init; }

    /// <summary>The most by which a departure is early.</summary>
    public Duration Advance { get; internal init; }

    /// <summary>The number of sections on which it takes another track.</summary>
    public int TrackChanges { get; internal init; }

    /// <summary>It does not run at all.</summary>
    public bool Cancelled { get; internal init; }

    /// <summary>The stretches that it no longer serves, as indexes of its calls; each needs a replacement bus.</summary>
    public IReadOnlyList<(int From, int To)> Gaps { get; internal init; } = [];

    /// <summary>The closures that disturb it, directly or through other trains; none if it only gives way in a planned conflict.</summary>
    public IReadOnlyList<string> Closures { get; internal init; } = [];

    internal bool IsCutShort => !Cancelled && Gaps.Count > 0;
}
