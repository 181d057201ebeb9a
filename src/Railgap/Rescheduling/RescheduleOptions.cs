using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling;

/// <summary>How to reschedule.</summary>
public sealed record RescheduleOptions : SearchOptions
{
    /// <summary>Railgap's search by default.</summary>
    public RescheduleMethod Method { get; init; }

    /// <summary>
    /// Limits the search by counted work in place of <see cref="SearchOptions.TimeLimit"/>; 1 is about a second on two
    /// cores. One effort and one seed give one plan, whatever the machine, its load or the number of threads.
    /// </summary>
    public double? Effort
    {
        get;
        init
        {
            Require.That(value is null or > 0, $"The effort must be above zero.");
            field = value;
        }
    }
}
