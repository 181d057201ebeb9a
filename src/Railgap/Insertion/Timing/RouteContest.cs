using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>
/// Keeps the earliest exit among the routes put to it. The train alone, and then with each locomotive alone, bounds
/// every combination that they are part of, so most combinations are never timed.
/// </summary>
/// <param name="calendar">When the edges are free.</param>
/// <param name="arrival">When the train may enter.</param>
/// <param name="mode">Which equally early plans stay in.</param>
/// <param name="cancellation">Stops the contest by throwing.</param>
internal sealed class RouteContest(
    EdgeCalendar calendar,
    Interval arrival,
    ContestMode mode,
    CancellationToken cancellation
)
{
    private const int MostTiedRoutes = 16;

    /// <summary>The plans with the earliest exit so far, in the order entered.</summary>
    public List<Schedule> Leaders { get; } = [];

    /// <summary>How many combinations have been timed.</summary>
    public int Effort { get; private set; }

    /// <summary>The latest exit with which a further route would still be kept.</summary>
    public long ExitToBeat =>
        Leaders.Count == 0
            ? calendar.End.Milliseconds
            : mode switch
            {
                ContestMode.AnyPlan => -1,
                ContestMode.EqualRoutes when Leaders.Count < MostTiedRoutes => Leaders[0].Exit,
                _ => Leaders[0].Exit - 1,
            };

    public void Enter(Candidate route)
    {
        long latest = ExitToBeat;
        if (arrival.Start.Milliseconds + route.Alone.LeastStay > latest || Time(route.Alone, latest) is not { } alone)
            return;
        if (!route.Train.ChangesLocomotive)
        {
            Keep(alone);
            return;
        }

        var attachBounds = new long?[route.Attach.Count];
        bool isOnly = route.Detach.Count == 1 && route.Attach.Count == 1;
        foreach (Passage detach in route.Detach)
        {
            long bound = Bound(detach, null);
            for (int i = 0; i < route.Attach.Count && bound <= latest; i++)
            {
                if (
                    (attachBounds[i] ??= Bound(null, route.Attach[i])) > latest
                    || Time(new Combination(route, detach, route.Attach[i]), latest) is not { } plan
                )
                    continue;
                Keep(plan);
                latest = mode switch
                {
                    ContestMode.AnyPlan => -1,
                    ContestMode.FirstRoute => plan.Exit,
                    _ => plan.Exit - 1,
                };
            }
            if (alone.Exit > latest)
                return;
        }

        long Bound(Passage? detach, Passage? attach) =>
            isOnly ? alone.Exit : Time(new Combination(route, detach, attach), latest)?.Exit ?? long.MaxValue;
    }

    private Schedule? Time(Combination combination, long latest)
    {
        cancellation.ThrowIfCancellationRequested();
        Effort++;
        var schedule = new Schedule(combination, calendar, arrival);
        return schedule.FindExit(latest) ? schedule : null;
    }

    private void Keep(Schedule plan)
    {
        if (Leaders.Count > 0 && plan.Exit < Leaders[0].Exit)
            Leaders.Clear();
        Leaders.Add(plan);
    }
}

internal enum ContestMode
{
    /// <summary>The first route to reach an exit wins, with all its equally early ways for the locomotives.</summary>
    FirstRoute,

    /// <summary>Equally early routes all stay in, each with one pair of ways for the locomotives.</summary>
    EqualRoutes,

    /// <summary>The first plan ends the contest.</summary>
    AnyPlan,
}
