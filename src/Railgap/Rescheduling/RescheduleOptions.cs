using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>How to reschedule.</summary>
public sealed record RescheduleOptions : SearchOptions
{
    /// <summary>Railgap's search by default.</summary>
    public RescheduleMethod Method { get; init; }
}
