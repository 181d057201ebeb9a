using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes;

/// <summary>Many works, each with a range of dates, on a timetable that differs from day to day.</summary>
/// <param name="Timetable">The trains of every day that the works can reach.</param>
/// <param name="Works">No chain of their <see cref="Closure.After"/> may lead back to where it began.</param>
internal sealed record ProgrammeProblem(DatedTimetable Timetable, IReadOnlyList<Work> Works)
{
    /// <summary>The ways round works that trains may take.</summary>
    public IReadOnlyList<Diversion> Diversions { get; init; } = [];

    /// <summary>Forbids single-line working.</summary>
    public bool KeepTracks { get; init; }

    /// <summary>A limit on the delay of every departure.</summary>
    public Duration? MaxDelay { get; init; }

    /// <summary>Lets any train that is not locked be cancelled.</summary>
    public bool AllowCancelling { get; init; }

    /// <summary>
    /// Another way between the junctions at the ends of a blocked line counts as its diversion, and is kept open,
    /// if it is longer by no more than this.
    /// </summary>
    public decimal MaxDetourMetres { get; init; } = 50_000;

    public bool MayCancel(Train train) => !train.IsLocked && (AllowCancelling || train.CancelPenalty is not null);
}

/// <summary>How the dates of a programme are chosen.</summary>
internal enum ProgrammeMethod
{
    /// <summary>By the cost of rescheduling, with bundling.</summary>
    Cheapest,

    /// <summary>Each work in turn takes the window that meets the fewest trains. This is the plan to beat.</summary>
    Quietest,
}
