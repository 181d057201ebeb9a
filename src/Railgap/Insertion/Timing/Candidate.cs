using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>A train on one route, with the ways open to its locomotives.</summary>
internal sealed class Candidate(ExtraTrain train, string name, Passage passage, int? stopIndex, ExitTimes exits)
{
    public ExtraTrain Train => train;

    public string Name => name;

    public Passage Passage => passage;

    public int? StopIndex => stopIndex;

    public ExitTimes Exits => exits;

    public IReadOnlyList<Passage> Detach { get; init; } = [];

    public IReadOnlyList<Passage> Attach { get; init; } = [];

    /// <summary>The train without its locomotives' movements, which can only delay it.</summary>
    public Combination Alone => field ??= new Combination(this, null, null);

    /// <summary>The least time on a stop edge: the dwell, and a change of locomotives that meets no hindrance.</summary>
    public static Duration LeastStop(ExtraTrain train, decimal metres) =>
        train.Speed.TimeFor(2 * metres)
        + Duration.Max(
            train.MinDwell,
            train.ChangesLocomotive
                ? train.Speed.TimeFor(metres) + train.Speed.TimeFor(train.LocomotiveLength)
                : Duration.Zero
        );
}
