using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>What a <see cref="PlanBuilder"/> is to build.</summary>
/// <param name="Base">
/// A valid plan. Trains that are not built anew keep their times in it unless they are pushed.
/// </param>
/// <param name="Trains">Those to insert, in order. The trains that they held up go back to their planned times.</param>
/// <param name="Starts">One for each closure that may move.</param>
/// <param name="Shape">That of the beam.</param>
internal sealed record BuildRequest(Plan Base, IReadOnlyList<Job> Trains, List<StartWindow> Starts, BeamShape Shape)
{
    /// <summary>The delay at which to give up.</summary>
    public long Ceiling { get; init; } = EventGraph.Never;

    /// <summary>Trains that keep their times even if they were held up by those inserted.</summary>
    public IReadOnlyList<Job> Kept { get; init; } = [];

    /// <summary>Each train is inserted on its path in this plan, and only moves on from there.</summary>
    public Plan Outline { get; init; } = Plan.AsPlanned;

    /// <summary>With less than all of it, the result is no valid plan but an outline for one.</summary>
    public Detail Detail { get; init; } = Detail.Full;
}
