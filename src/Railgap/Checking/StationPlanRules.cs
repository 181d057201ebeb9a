using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules that one train's plan through a station must keep, whatever else is there.</summary>
internal sealed class StationPlanRules(StationLayout layout, ExtraTrain train, TrainPlan plan, InsertionOptions options)
{
    private readonly StationRoute? _listed = train.Routes.FirstOrDefault(route => route.Id == plan.Route);

    public IEnumerable<Conflict> Check()
    {
        if (RouteFault() is not { } fault)
            return [.. Ends(), .. plan.Movements.SelectMany(Running), .. LocomotiveChange(), .. OwnOverlaps()];
        string firstEdge = plan.Movements.SelectMany(movement => movement.Edges).FirstOrDefault().Edge ?? "";
        return [new Conflict("route", firstEdge, [train.Id], default, $"{train.Id}: {fault}")];
    }

    private string? RouteFault()
    {
        MovementRole[] roles = train.ChangesLocomotive
            ? [MovementRole.Train, MovementRole.Detach, MovementRole.Attach]
            : [MovementRole.Train];
        if (!plan.Movements.Select(movement => movement.Role).SequenceEqual(roles))
            return $"It needs the movements {Words.List(roles.Select(Name))}.";
        var taken = new StationRoute(plan.Route, EdgesOf(MovementRole.Train), plan.StopIndex);
        if (plan.StopIndex < 0 || plan.StopIndex >= taken.Edges.Count)
            return "Its stop is not on its route.";
        foreach (MovementRole role in roles)
        {
            if (new StationRouteRules(layout, train, taken, role).Fault(EdgesOf(role)) is { } fault)
                return fault;
        }
        if (train.Routes.Count > 0)
            return FollowsListedRoute() ? null : $"It does not follow a route listed as '{plan.Route}'.";
        return train.IsShunting || StopsAtPlatform() ? null : "It does not stop at a platform that is long enough.";
    }

    private bool StopsAtPlatform() =>
        plan.Stop is { } stop && layout.Edge(stop.Edge).IsPlatform && Metres(stop) >= train.Length;

    private bool FollowsListedRoute()
    {
        if (_listed is null || _listed.StopIndex != plan.StopIndex)
            return false;
        if (!IsAmong(MovementRole.Train, [_listed.Edges]))
            return false;
        return !train.ChangesLocomotive
            || (IsAmong(MovementRole.Detach, _listed.Detach) && IsAmong(MovementRole.Attach, _listed.Attach));

        bool IsAmong(MovementRole role, IEnumerable<IReadOnlyList<string>> listed) =>
            listed.Any(edges => edges.SequenceEqual(EdgesOf(role)));
    }

    private IEnumerable<Conflict> Ends()
    {
        IReadOnlyList<EdgeVisit> visits = VisitsOf(MovementRole.Train);
        if (plan.Arrival < train.Arrival || plan.Arrival > train.Arrival + (train.MaxLate ?? Duration.Zero))
        {
            string message = $"{train.Id} enters at {plan.Arrival}, but its arrival is {train.Arrival}.";
            yield return Report("arrival", visits[0], message);
        }
        Interval[] windows = [.. train.ExitWindows, .. _listed?.ExitWindows ?? []];
        if (windows.Length > 0 && !windows.Any(window => window.Start <= plan.Exit && plan.Exit <= window.End))
        {
            string message = $"{train.Id} leaves at {plan.Exit}, outside its exit windows.";
            yield return Report("exit-window", visits[^1], message);
        }
        foreach (EdgeVisit visit in plan.Movements.SelectMany(movement => movement.Holds))
        {
            if (visit.Enter < Time.Zero || visit.Release > options.Until)
                yield return Report(
                    "period",
                    visit,
                    $"{train.Id} is on edge {visit.Edge} outside the planning period."
                );
        }
    }

    private IEnumerable<Conflict> Running(Movement movement)
    {
        IReadOnlyList<EdgeVisit> visits = movement.Edges;
        string who = Who(movement);
        // The new locomotive's own run ends where it enters the stop edge.
        int count = movement.Role == MovementRole.Attach ? visits.Count - 1 : visits.Count;
        for (int i = 0; i < count; i++)
        {
            EdgeVisit visit = visits[i];
            bool isStop = movement.Role == MovementRole.Train && i == plan.StopIndex;
            Duration least = isStop
                ? train.Speed.TimeFor(2 * Metres(visit)) + train.MinDwell
                : train.Speed.TimeFor(Metres(visit));
            if (visit.Leave - visit.Enter < least)
            {
                string message = $"{who} takes {visit.Leave - visit.Enter} on edge {visit.Edge} but needs {least}.";
                yield return Report(isStop ? "dwell" : "running-time", visit, message);
            }
            if (i + 1 < visits.Count && visits[i + 1].Enter is var next && next != visit.Leave)
            {
                string message = $"{who} leaves edge {visit.Edge} at {visit.Leave} but enters the next at {next}.";
                yield return Report("continuity", visit, message);
            }
            Time clear = WhenClear(movement, i, count);
            if (visit.Release != clear)
            {
                string message = $"{who} releases edge {visit.Edge} at {visit.Release} but clears it at {clear}.";
                yield return Report("release", visit, message);
            }
        }
    }

    private Time WhenClear(Movement movement, int index, int count)
    {
        IReadOnlyList<EdgeVisit> visits = movement.Edges;
        int head = index;
        decimal rest = movement.Role == MovementRole.Train ? train.Length : train.LocomotiveLength;
        while (options.ReleaseRule == ReleaseRule.Tail && head + 1 < count && rest > Metres(visits[head + 1]))
            rest -= Metres(visits[++head]);
        return visits[head].Leave + train.Speed.TimeFor(rest);
    }

    private IEnumerable<Conflict> LocomotiveChange()
    {
        if (!train.ChangesLocomotive || plan.Stop is not { } stop)
            yield break;
        Time detached = VisitsOf(MovementRole.Detach)[0].Leave;
        Time attached = VisitsOf(MovementRole.Attach)[^1].Enter;
        string oldLeaves = $"The old locomotive of {train.Id} leaves edge {stop.Edge}";
        string newEnters = $"The new locomotive of {train.Id} enters edge {stop.Edge}";
        if (detached < stop.Enter + train.Speed.TimeFor(Metres(stop)))
            yield return Report("loco-change", stop, $"{oldLeaves} before the train has stopped.");
        if (attached < detached + train.Speed.TimeFor(train.LocomotiveLength))
            yield return Report("loco-change", stop, $"{newEnters} before the old one is clear.");
        if (attached > stop.Leave - train.Speed.TimeFor(2 * Metres(stop)))
            yield return Report("loco-change", stop, $"{newEnters} too late for the train to leave at {stop.Leave}.");
    }

    private IEnumerable<Conflict> OwnOverlaps() =>
        from one in plan.Movements
        from other in plan.Movements
        where one.Role < other.Role
        from first in one.Holds
        from second in other.Holds
        where first.Edge == second.Edge && first.Enter < second.Release && second.Enter < first.Release
        select Report("loco-overlap", first, $"{Who(one)} and its {other.Label} are on edge {first.Edge} together.");

    private IReadOnlyList<EdgeVisit> VisitsOf(MovementRole role) =>
        plan.Movements.First(movement => movement.Role == role).Edges;

    private string[] EdgesOf(MovementRole role) => [.. VisitsOf(role).Select(visit => visit.Edge)];

    private decimal Metres(EdgeVisit visit) => layout.Edge(visit.Edge).Length ?? 0;

    private static string Name(MovementRole role) => role.ToString().ToLowerInvariant();

    private string Who(Movement movement) =>
        movement.Role == MovementRole.Train ? train.Id : $"{train.Id} ({Name(movement.Role)})";

    private Conflict Report(string rule, EdgeVisit visit, string message) =>
        new(rule, visit.Edge, [train.Id], new Interval(visit.Enter, Time.Max(visit.Enter, visit.Release)), message);
}
