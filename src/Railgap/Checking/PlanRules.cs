using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules that one train's plan through a station must keep, whatever else is there.</summary>
internal sealed class PlanRules(StationLayout layout, ExtraTrain train, TrainPlan plan, InsertionOptions options)
{
    private readonly StationRoute? _listed = train.Routes.FirstOrDefault(route => route.Id == plan.Route);

    public IEnumerable<Conflict> Check() =>
        RouteFault() is { } fault
            ?
            [
                new Conflict(
                    "route",
                    plan.Movements.SelectMany(m => m.Edges).FirstOrDefault().Edge ?? "",
                    [train.Id],
                    default,
                    $"{train.Id}: {fault}"
                ),
            ]
            : [.. Ends(), .. plan.Movements.SelectMany(Running), .. LocomotiveChange(), .. OwnOverlaps()];

    private string? RouteFault()
    {
        MovementRole[] roles = train.ChangesLocomotive
            ? [MovementRole.Train, MovementRole.Detach, MovementRole.Attach]
            : [MovementRole.Train];
        if (!plan.Movements.Select(movement => movement.Role).SequenceEqual(roles))
            return $"It needs the movements {Words.List(roles.Select(Name))}.";
        string[][] ways = [.. plan.Movements.Select(movement => movement.Edges.Select(visit => visit.Edge).ToArray())];
        if (plan.StopIndex < 0 || plan.StopIndex >= ways[0].Length)
            return "Its stop is not on its route.";
        var taken = new StationRoute(plan.Route, ways[0], plan.StopIndex);
        if (
            roles
                .Select((role, i) => RouteRules.Fault(layout, train, taken, role, ways[i]))
                .FirstOrDefault(fault => fault is not null) is
            { } broken
        )
            return broken;
        if (train.Routes.Count == 0)
            return
                train.IsShunting
                || (
                    plan.Stop is { } stop
                    && layout.Edge(stop.Edge) is { IsPlatform: true } edge
                    && edge.Length >= train.Length
                )
                ? null
                : "It does not stop at a platform that is long enough.";
        bool isListed =
            _listed is not null
            && _listed.StopIndex == plan.StopIndex
            && _listed.Edges.SequenceEqual(ways[0])
            && (
                !train.ChangesLocomotive
                || (
                    _listed.Detach.Any(way => way.SequenceEqual(ways[1]))
                    && _listed.Attach.Any(way => way.SequenceEqual(ways[2]))
                )
            );
        return isListed ? null : $"It does not follow a route listed as '{plan.Route}'.";
    }

    private IEnumerable<Conflict> Ends()
    {
        IReadOnlyList<EdgeVisit> visits = plan.Movements[0].Edges;
        if (plan.Arrival < train.Arrival || plan.Arrival > train.Arrival + (train.MaxLate ?? Duration.Zero))
            yield return Report(
                "arrival",
                visits[0],
                $"{train.Id} enters at {plan.Arrival}, but its arrival is {train.Arrival}."
            );
        Interval[] windows = [.. train.ExitWindows, .. _listed?.ExitWindows ?? []];
        if (windows.Length > 0 && !windows.Any(window => window.Start <= plan.Exit && plan.Exit <= window.End))
            yield return Report(
                "exit-window",
                visits[^1],
                $"{train.Id} leaves at {plan.Exit}, outside its exit windows."
            );
        foreach (
            EdgeVisit visit in plan
                .Movements.SelectMany(movement => movement.Holds)
                .Where(visit => visit.Enter < Time.Zero || visit.Release > options.Until)
        )
            yield return Report("period", visit, $"{train.Id} is on edge {visit.Edge} outside the planning period.");
    }

    private IEnumerable<Conflict> Running(Movement movement)
    {
        IReadOnlyList<EdgeVisit> visits = movement.Edges;
        int count = movement.Role == MovementRole.Attach ? visits.Count - 1 : visits.Count;
        for (int k = 0; k < count; k++)
        {
            EdgeVisit visit = visits[k];
            bool isStop = movement.Role == MovementRole.Train && k == plan.StopIndex;
            Duration least = isStop
                ? train.Speed.TimeFor(2 * Metres(visit)) + train.MinDwell
                : train.Speed.TimeFor(Metres(visit));
            if (visit.Leave - visit.Enter < least)
                yield return Report(
                    isStop ? "dwell" : "running-time",
                    visit,
                    $"{Who(movement)} takes {visit.Leave - visit.Enter} on edge {visit.Edge} but needs {least}."
                );
            if (k + 1 < visits.Count && visits[k + 1].Enter != visit.Leave)
                yield return Report(
                    "continuity",
                    visit,
                    $"{Who(movement)} leaves edge {visit.Edge} at {visit.Leave} but enters the next at {visits[k + 1].Enter}."
                );

            int head = k;
            decimal rest = movement.Role == MovementRole.Train ? train.Length : train.LocomotiveLength;
            while (options.ReleaseRule == ReleaseRule.Tail && head + 1 < count && rest > Metres(visits[head + 1]))
                rest -= Metres(visits[++head]);
            Time clear = visits[head].Leave + train.Speed.TimeFor(rest);
            if (visit.Release != clear)
                yield return Report(
                    "release",
                    visit,
                    $"{Who(movement)} releases edge {visit.Edge} at {visit.Release} but clears it at {clear}."
                );
        }
    }

    private IEnumerable<Conflict> LocomotiveChange()
    {
        if (!train.ChangesLocomotive || plan.Stop is not { } stop)
            yield break;
        Time detached = plan.Movements[1].Edges[0].Leave,
            attached = plan.Movements[2].Edges[^1].Enter;
        if (detached < stop.Enter + train.Speed.TimeFor(Metres(stop)))
            yield return Report(
                "loco-change",
                stop,
                $"The old locomotive of {train.Id} leaves edge {stop.Edge} before the train has stopped."
            );
        if (attached < detached + train.Speed.TimeFor(train.LocomotiveLength))
            yield return Report(
                "loco-change",
                stop,
                $"The new locomotive of {train.Id} enters edge {stop.Edge} before the old one is clear."
            );
        if (attached > stop.Leave - train.Speed.TimeFor(2 * Metres(stop)))
            yield return Report(
                "loco-change",
                stop,
                $"The new locomotive of {train.Id} enters edge {stop.Edge} too late for the train to leave at {stop.Leave}."
            );
    }

    private IEnumerable<Conflict> OwnOverlaps() =>
        from one in plan.Movements
        from other in plan.Movements
        where one.Role < other.Role
        from first in one.Holds
        from second in other.Holds
        where first.Edge == second.Edge && first.Enter < second.Release && second.Enter < first.Release
        select Report(
            "loco-overlap",
            first,
            $"{Who(one)} and its {(other.Role == MovementRole.Detach ? "old" : "new")} locomotive are on edge {first.Edge} together."
        );

    private decimal Metres(EdgeVisit visit) => layout.Edge(visit.Edge).Length ?? 0;

    private static string Name(MovementRole role) => role.ToString().ToLowerInvariant();

    private string Who(Movement movement) =>
        movement.Role == MovementRole.Train ? train.Id : $"{train.Id} ({Name(movement.Role)})";

    private Conflict Report(string rule, EdgeVisit visit, string message) =>
        new(rule, visit.Edge, [train.Id], new Interval(visit.Enter, Time.Max(visit.Enter, visit.Release)), message);
}
