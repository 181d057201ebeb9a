namespace Railgap.Rescheduling.Scheduling;

/// <summary>How much of the railway a schedule is held to.</summary>
internal enum Detail
{
    /// <summary>
    /// Only the sections and stations that a closure takes tracks from. This is a relaxation, and a far smaller
    /// problem: a queue can stand on the rest of the line in very many ways of nearly equal cost.
    /// </summary>
    Works,

    Full,
}
