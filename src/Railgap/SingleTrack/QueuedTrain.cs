using Railgap.Model;

namespace Railgap.SingleTrack;

/// <summary>A train that waits at one end of the line from 0:00.</summary>
/// <param name="Id">Its name.</param>
/// <param name="From">The station where it waits.</param>
public sealed record QueuedTrain(string Id, string From)
{
    /// <summary>When it should reach the other end. Lateness and tardiness need it.</summary>
    public Time? Due { get; init; }

    /// <summary>How much its arrival time counts: 0 to 1,000,000, with at most three decimals.</summary>
    public decimal Weight { get; init; } = 1;
}
