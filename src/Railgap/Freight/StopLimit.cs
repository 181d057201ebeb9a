using Railgap.Model;

namespace Railgap.Freight;

/// <summary>How long an intermediate stop may be. A bound left null falls back on the more general limit.</summary>
/// <param name="Min">The shortest stop.</param>
/// <param name="Max">The longest stop.</param>
public readonly record struct StopLimit(Duration? Min, Duration? Max)
{
    internal StopLimit Or(StopLimit general) => new(Min ?? general.Min, Max ?? general.Max);
}
