using Railgap.Rescheduling.Graph;

namespace Railgap.Rescheduling.Scheduling;

/// <summary>One step that narrows a schedule down.</summary>
internal readonly struct Decision
{
    public DecisionKind Kind { get; private init; }

    public Arc Arc { get; private init; }

    public int Use { get; private init; }

    public TrackSet Tracks { get; private init; }

    public int Job { get; private init; }

    public int Route { get; private init; }

    public static Decision Precede(Arc arc) => new() { Kind = DecisionKind.Precedence, Arc = arc };

    public static Decision Restrict(int use, TrackSet tracks) =>
        new()
        {
            Kind = DecisionKind.Tracks,
            Use = use,
            Tracks = tracks,
        };

    public static Decision Take(Route route) =>
        new()
        {
            Kind = DecisionKind.Route,
            Job = route.Job.Index,
            Route = route.Index,
        };
}

internal enum DecisionKind : byte
{
    /// <summary>An arc must hold from now on.</summary>
    Precedence,

    /// <summary>A use keeps to some of its tracks.</summary>
    Tracks,

    /// <summary>A job takes one of its routes.</summary>
    Route,
}
