using Railgap.Model;

namespace Railgap.Freight;

/// <summary>What each second of a freight train's time costs.</summary>
public readonly record struct CostWeights
{
    internal const int Decimals = 6;
    internal const decimal Most = 1_000_000;

    /// <summary>Each weight is from 0 to 1,000,000, with at most six decimals.</summary>
    public CostWeights(decimal running, decimal stopping, decimal waiting)
    {
        foreach (decimal weight in (ReadOnlySpan<decimal>)[running, stopping, waiting])
            Require.That(
                weight is >= 0 and <= Most && decimal.Round(weight, Decimals) == weight,
                $"A weight is from 0 to {Most} with at most {Decimals} decimals, not {weight}."
            );
        (Running, Stopping, Waiting) = (running, stopping, waiting);
    }

    /// <summary>For time in a slot.</summary>
    public decimal Running { get; }

    /// <summary>For time at intermediate stations.</summary>
    public decimal Stopping { get; }

    /// <summary>For time at the origin once ready.</summary>
    public decimal Waiting { get; }

    internal decimal CostOf(FreightPath path) =>
        Running * path.Running.Seconds + Stopping * path.Stopping.Seconds + Waiting * path.Waiting.Seconds;
}
