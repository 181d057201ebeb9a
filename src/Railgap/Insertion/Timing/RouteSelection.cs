using Railgap.Insertion.Routing;
using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>
/// Keeps the earliest exit among the routes offered to it, by branch and bound. The train alone, and then with each
/// locomotive alone, bounds every combination that they are part of, so most combinations are never timed.
/// </summary>
/// <param name="calendar">When the edges are free.</param>
/// <param name="arrival">When the train may enter.</param>
/// <param name="mode">Which equally early plans are kept.</param>
/// <param name="cancellation">Stops the work by throwing.</param>
internal sealed class RouteSelection(
    EdgeCalendar calendar,
    Interval arrival,
    SelectionMode mode,
    CancellationToken cancellation
)
{
    /// <summary>An exit that no plan can reach.</summary>
    private const long Unbeatable = -1;

    /// <summary>The plans with the earliest exit so far, in the order offered.</summary>
    public List<EventSchedule> Earliest { get; } = [];

    public int CombinationsTimed { get; private set; }

    /// <summary>The latest exit with which a further route would still be kept.</summary>
    public long ExitToBeat
    {
        get
        {
            if (Earliest.Count == 0)
                return calendar.End.Milliseconds;
            bool keepsTies = mode == SelectionMode.EqualRoutes && Earliest.Count < RoutingLimits.TiedRoutes;
            return LatestExitAfter(Earliest[0], keepsTies);
        }
    }

    public bool IsOver => ExitToBeat < 0;

    public void Offer(CandidateRoute route)
    {
        long latest = ExitToBeat;
        if (arrival.Start.Milliseconds + route.Alone.LeastStay > latest)
            return;
        if (Solve(route.Alone, latest) is not { } alone)
            return;
        if (route.Train.ChangesLocomotive)
            OfferLocomotives(route, alone.Exit, latest);
        else
            Keep(alone);
    }

    private void OfferLocomotives(CandidateRoute route, long exitAlone, long latest)
    {
        var attachBounds = new long?[route.Attach.Count];
        bool isOnlyCombination = route.Detach.Count == 1 && route.Attach.Count == 1;
        foreach (MovementPath detach in route.Detach)
        {
            long detachBound = Bound(detach, null);
            for (int i = 0; i < route.Attach.Count && detachBound <= latest; i++)
            {
                attachBounds[i] ??= Bound(null, route.Attach[i]);
                if (attachBounds[i] > latest)
                    continue;
                if (Solve(new EventNetwork(route, detach, route.Attach[i]), latest) is not { } plan)
                    continue;
                Keep(plan);
                latest = LatestExitAfter(plan, keepsTies: mode == SelectionMode.FirstRoute);
            }
            if (exitAlone > latest)
                return;
        }

        long Bound(MovementPath? detach, MovementPath? attach) =>
            isOnlyCombination
                ? exitAlone
                : Solve(new EventNetwork(route, detach, attach), latest)?.Exit ?? long.MaxValue;
    }

    private long LatestExitAfter(EventSchedule plan, bool keepsTies)
    {
        if (mode == SelectionMode.AnyPlan)
            return Unbeatable;
        return keepsTies ? plan.Exit : plan.Exit - 1;
    }

    private EventSchedule? Solve(EventNetwork events, long latest)
    {
        cancellation.ThrowIfCancellationRequested();
        CombinationsTimed++;
        var schedule = new EventSchedule(events, calendar, arrival);
        return schedule.FindExit(latest) ? schedule : null;
    }

    private void Keep(EventSchedule plan)
    {
        if (Earliest.Count > 0 && plan.Exit < Earliest[0].Exit)
            Earliest.Clear();
        Earliest.Add(plan);
    }
}

internal enum SelectionMode
{
    /// <summary>The first route to reach an exit wins, with all its equally early paths for the locomotives.</summary>
    FirstRoute,

    /// <summary>Equally early routes are all kept, each with one pair of paths for the locomotives.</summary>
    EqualRoutes,

    /// <summary>The first plan ends the selection.</summary>
    AnyPlan,
}
