namespace Railgap.Insertion.Timing;

/// <summary>
/// The rules for a train's route and one path for each locomotive, as time lags between numbered events.
/// An event is a head passing a node: the train's come first, then the old locomotive's, then the new one's.
/// A locomotive that is left out still takes its least time on the stop edge.
/// </summary>
internal sealed class EventNetwork
{
    /// <summary>The train enters its first edge.</summary>
    public const int EntryEvent = 0;

    public EventNetwork(CandidateRoute route, MovementPath? detach, MovementPath? attach)
    {
        (Route, Detach, Attach) = (route, detach, attach);
        ExitEvent = route.Path.Edges.Length;
        DetachEvent = ExitEvent + 1;
        AttachEvent = DetachEvent + (detach?.Edges.Length ?? 0) + 1;
        EventCount = route.Train.ChangesLocomotive ? AttachEvent + (attach?.Edges.Length ?? 0) + 1 : DetachEvent;
        Lags = [.. ListLags()];
        LeastStay = Lags.Where(lag => lag.From < ExitEvent && lag.To == lag.From + 1).Sum(lag => lag.Least);
        BlockingTime[] train = HoldsOf(route.Path, EntryEvent);
        BlockingTime[] oldLocomotive = HoldsOf(detach, DetachEvent);
        BlockingTime[] newLocomotive = HoldsOf(attach, AttachEvent);
        Holds = [.. train, .. oldLocomotive, .. newLocomotive];
        if (detach is not null || attach is not null)
            SharedEdges =
            [
                .. Sharing(train, oldLocomotive),
                .. Sharing(train, newLocomotive),
                .. Sharing(oldLocomotive, newLocomotive),
            ];
    }

    public CandidateRoute Route { get; }

    public MovementPath? Detach { get; }

    public MovementPath? Attach { get; }

    /// <summary>The train leaves its last edge.</summary>
    public int ExitEvent { get; }

    /// <summary>The old locomotive leaves the stop edge.</summary>
    public int DetachEvent { get; }

    /// <summary>The new locomotive enters the station.</summary>
    public int AttachEvent { get; }

    /// <summary>The new locomotive enters the stop edge.</summary>
    public int CouplingEvent => EventCount - 1;

    public int EventCount { get; }

    /// <summary>In an order in which one pass settles them all.</summary>
    public TimeLag[] Lags { get; }

    /// <summary>The train's time from entry to exit if nothing hinders it.</summary>
    public long LeastStay { get; }

    public BlockingTime[] Holds { get; }

    /// <summary>Holds of one edge by two of the three movements.</summary>
    public (BlockingTime First, BlockingTime Second)[] SharedEdges { get; } = [];

    private IEnumerable<TimeLag> ListLags()
    {
        MovementPath train = Route.Path;
        if (Route.StopIndex is not { } stop)
            return Runs(train, EntryEvent);
        decimal metres = train.Vehicle.Metres(train.Edges[stop]);
        TimeLag[] runs = [.. Runs(train, EntryEvent)];
        runs[stop] = new TimeLag(stop, stop + 1, CandidateRoute.LeastStop(Route.Train, metres).Milliseconds);
        if (!Route.Train.ChangesLocomotive)
            return runs;

        // Rule 4 of docs/reference/insert.md.
        var oldLeaves = new TimeLag(stop, DetachEvent, train.Vehicle.TimeFor(metres));
        var newEnters = new TimeLag(DetachEvent, CouplingEvent, train.Vehicle.TimeFor(Route.Train.LocomotiveLength));
        var trainLeaves = new TimeLag(CouplingEvent, stop + 1, train.Vehicle.TimeFor(2 * metres));
        return
        [
            .. runs[..stop],
            oldLeaves,
            .. Runs(Detach, DetachEvent),
            .. Runs(Attach, AttachEvent),
            newEnters,
            trainLeaves,
            .. runs[stop..],
        ];
    }

    private static IEnumerable<TimeLag> Runs(MovementPath? path, int firstEvent)
    {
        for (int i = 0; i < path?.Edges.Length; i++)
            yield return new TimeLag(firstEvent + i, firstEvent + i + 1, path.Vehicle.RunningTime(path.Edges[i]));
    }

    private static BlockingTime[] HoldsOf(MovementPath? path, int firstEvent)
    {
        if (path is null)
            return [];
        var holds = new BlockingTime[path.Edges.Length];
        for (int i = 0; i < holds.Length; i++)
        {
            var (edgesPassed, after) = path.Releases[i];
            holds[i] = new BlockingTime(path.Edges[i], firstEvent + i, firstEvent + edgesPassed, after);
        }
        return holds;
    }

    private static List<(BlockingTime, BlockingTime)> Sharing(BlockingTime[] some, BlockingTime[] others)
    {
        List<(BlockingTime, BlockingTime)> pairs = [];
        foreach (BlockingTime one in some)
        {
            foreach (BlockingTime other in others)
            {
                if (one.Edge == other.Edge)
                    pairs.Add((one, other));
            }
        }
        return pairs;
    }
}

/// <summary>One event comes at least so long after another.</summary>
internal readonly record struct TimeLag(int From, int To, long Least);

/// <summary>An edge is held from one event until a fixed time after another.</summary>
internal readonly record struct BlockingTime(int Edge, int EnterEvent, int ReleaseEvent, long ReleaseAfter)
{
    public long Enter(long[] times) => times[EnterEvent];

    public long Release(long[] times) => times[ReleaseEvent] + ReleaseAfter;

    public TimeLag Before(BlockingTime other) => new(ReleaseEvent, other.EnterEvent, ReleaseAfter);
}
