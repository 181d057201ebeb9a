namespace Railgap.Insertion.Timing;

/// <summary>
/// The rules for a train's route and one way for each locomotive, as constraints on numbered events.
/// An event is a head passing a node: the train's come first, then the old locomotive's, then the new one's.
/// A locomotive that is left out still takes its least time on the stop edge.
/// </summary>
internal sealed class Combination
{
    public Combination(Candidate route, Passage? detach, Passage? attach)
    {
        (Route, Detach, Attach) = (route, detach, attach);
        ExitEvent = route.Passage.Edges.Length;
        DetachEvent = ExitEvent + 1;
        AttachEvent = DetachEvent + (detach?.Edges.Length ?? 0) + 1;
        EventCount = route.Train.ChangesLocomotive ? AttachEvent + (attach?.Edges.Length ?? 0) + 1 : DetachEvent;
        Lags = [.. ListLags()];
        LeastStay = Lags.Where(lag => lag.From < ExitEvent && lag.To == lag.From + 1).Sum(lag => lag.Least);
        Hold[] train = HoldsOf(route.Passage, 0),
            old = HoldsOf(detach, DetachEvent),
            fresh = HoldsOf(attach, AttachEvent);
        Holds = [.. train, .. old, .. fresh];
        Rivals =
            detach is null && attach is null
                ? []
                : [.. Sharing(train, old), .. Sharing(train, fresh), .. Sharing(old, fresh)];
    }

    public Candidate Route { get; }

    public Passage? Detach { get; }

    public Passage? Attach { get; }

    /// <summary>The train leaves its last edge.</summary>
    public int ExitEvent { get; }

    /// <summary>The old locomotive leaves the stop edge.</summary>
    public int DetachEvent { get; }

    /// <summary>The new locomotive enters the station. The last event of all is its entering the stop edge.</summary>
    public int AttachEvent { get; }

    public int EventCount { get; }

    /// <summary>In an order in which one pass settles them all.</summary>
    public Lag[] Lags { get; }

    /// <summary>The train's time from entry to exit if nothing hinders it.</summary>
    public long LeastStay { get; }

    public Hold[] Holds { get; }

    /// <summary>Holds of one edge by two of the three movements.</summary>
    public (Hold First, Hold Second)[] Rivals { get; }

    private IEnumerable<Lag> ListLags()
    {
        Passage train = Route.Passage;
        if (Route.StopIndex is not { } stop)
            return Runs(train, 0);
        decimal metres = train.Mover.Metres(train.Edges[stop]);
        Lag[] runs = [.. Runs(train, 0)];
        runs[stop] = new Lag(stop, stop + 1, Candidate.LeastStop(Route.Train, metres).Milliseconds);
        return !Route.Train.ChangesLocomotive
            ? runs
            :
            [
                .. runs[..stop],
                new Lag(stop, DetachEvent, train.Mover.TimeFor(metres)),
                .. Runs(Detach, DetachEvent),
                .. Runs(Attach, AttachEvent),
                new Lag(DetachEvent, EventCount - 1, train.Mover.TimeFor(Route.Train.LocomotiveLength)),
                new Lag(EventCount - 1, stop + 1, train.Mover.TimeFor(2 * metres)),
                .. runs[stop..],
            ];
    }

    private static IEnumerable<Lag> Runs(Passage? passage, int first) =>
        passage?.Edges.Select(
            (edge, index) => new Lag(first + index, first + index + 1, passage.Mover.RunningTime(edge))
        )
        ?? [];

    private static Hold[] HoldsOf(Passage? passage, int first) =>
        passage is null
            ? []
            :
            [
                .. passage.Releases.Select(
                    (release, index) =>
                        new Hold(passage.Edges[index], first + index, first + release.EdgesPassed, release.After)
                ),
            ];

    private static List<(Hold, Hold)> Sharing(Hold[] some, Hold[] others)
    {
        List<(Hold, Hold)> pairs = [];
        foreach (Hold one in some)
        {
            foreach (Hold other in others)
            {
                if (one.Edge == other.Edge)
                    pairs.Add((one, other));
            }
        }
        return pairs;
    }
}

/// <summary>One event comes at least so long after another.</summary>
internal readonly record struct Lag(int From, int To, long Least);

/// <summary>An edge is held from one event until a fixed time after another.</summary>
internal readonly record struct Hold(int Edge, int EnterEvent, int ReleaseEvent, long ReleaseAfter)
{
    public long Enter(long[] times) => times[EnterEvent];

    public long Release(long[] times) => times[ReleaseEvent] + ReleaseAfter;

    public Lag Before(Hold other) => new(ReleaseEvent, other.EnterEvent, ReleaseAfter);
}
