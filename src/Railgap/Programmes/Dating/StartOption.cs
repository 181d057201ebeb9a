using Railgap.Model;

namespace Railgap.Programmes.Dating;

/// <summary>A start that a work might take, or a range of them that meet no train.</summary>
/// <param name="First">The earliest start.</param>
/// <param name="Last">The latest start.</param>
/// <param name="Estimate">The guessed cost in seconds.</param>
internal sealed record StartOption(Time First, Time Last, decimal Estimate)
{
    /// <summary>True where no train is disturbed, so that there is nothing to solve.</summary>
    public bool IsFree { get; init; }

    /// <summary>The earliest of its starts that is open; null if none is.</summary>
    public Time? EarliestIn(FreeTime openStarts) =>
        openStarts.EarliestFit(First, Duration.Instant) is { } start && start <= Last ? start : null;
}

/// <summary>A range of starts that all meet the same trains, so that the estimate rises steadily along it.</summary>
/// <param name="Starts">From the first up to but not including the end.</param>
/// <param name="Estimate">The guessed cost of the first, in seconds.</param>
/// <param name="Slope">What each second of a later start adds.</param>
internal sealed record StartRange(Interval Starts, decimal Estimate, decimal Slope);
