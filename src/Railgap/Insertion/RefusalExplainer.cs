using Railgap.Insertion.Routing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Explains why a train does not fit, by asking its planner about other occupations and arrivals.</summary>
internal sealed class RefusalExplainer(StationPlanner station, TrainPlanner planner, Interval arrival)
{
    private const int MostNamed = 6;

    private readonly ExtraTrain _train = planner.Train;

    private StationLayout Layout => station.Layout;

    public Refusal Explain(EdgeCalendar calendar, IReadOnlyList<Occupation> occupancy, bool isProven)
    {
        if (WhatLayoutLacks() is { } layoutReason)
            return new Refusal(layoutReason);
        bool fitsAlone = FitsBeside([]);
        List<Occupation> inTheWay = fitsAlone ? InTheWay(occupancy) : [];
        Time? earlier = NearestArrival(calendar, later: false);
        Time? later = NearestArrival(calendar, later: true);
        bool isLaterNearer = earlier is null || later - arrival.Start <= arrival.Start - earlier;
        var (nearest, other) = isLaterNearer ? (later, earlier) : (earlier, later);

        string cause = fitsAlone ? ShutOutBy(inTheWay, isProven) : InEmptyStation();
        string remedy = (nearest, other) switch
        {
            (null, _) => "No other arrival time works.",
            (_, null) => $"The nearest arrival that works is {nearest}.",
            _ => $"The nearest arrival that works is {nearest}; {other} works too.",
        };
        return new Refusal($"{cause} {remedy}")
        {
            InTheWay = inTheWay,
            EarlierArrival = earlier,
            LaterArrival = later,
            NearestArrival = nearest,
        };
    }

    private string ShutOutBy(List<Occupation> inTheWay, bool isProven)
    {
        string subject = isProven ? "It is" : "The routes tried are";
        return $"{subject} shut out by {Words.List(inTheWay.Select(Describe), MostNamed)}.";

        string Describe(Occupation held) =>
            $"{held.Train ?? "an unnamed movement"} on edge {Layout.Edge(held.Edge).Label} from {held.Span}";
    }

    /// <summary>Null unless the train's routes are to be found, and the layout has none.</summary>
    private string? WhatLayoutLacks() =>
        planner.StopOptions switch
        {
            null => null,
            [] => WhyTrainHasNoRoute(),
            var options => _train.ChangesLocomotive ? WhyLocomotivesHaveNoRoute(options) : null,
        };

    private string WhyTrainHasNoRoute()
    {
        var (entry, exit) = (Layout.Describe(_train.Entries), Layout.Describe(_train.Exits));
        if (_train.IsShunting)
            return $"No way leads from {entry} to {exit} without reversing.";
        if (_train.Exits.All(Layout.DeadEnds.Contains))
            return $"It cannot leave at {exit}, which is a dead end. Name the end of a running line as its exit.";
        if (station.Graph.PlatformsFrom(_train.Entries).Max(stop => stop.Edge.Length) is not { } longest)
            return $"No platform can be reached from {entry}.";
        string length = Words.Number(_train.Length);
        if (longest < _train.Length)
            return $"It is {length} m long, and the longest platform that can be reached from {entry} has "
                + $"{Words.Number(longest)} m.";

        string noWay = $"No way leads from {entry} to {exit} past a platform of at least {length} m";
        return station.StopOptions(_train with { IsReversible = true }).Count == 0
            ? $"{noWay}."
            : $"{noWay} without reversing, which needs a locomotive change. For a multiple unit or a push-pull train, "
                + "write yes in the column 'reverse'.";
    }

    private string? WhyLocomotivesHaveNoRoute(IReadOnlyList<StopOption> options)
    {
        if (options.Any(option => option.Detach!.Routes.Count > 0 && option.Attach!.Routes.Count > 0))
            return null;
        string platforms = Words.List(options.Select(option => option.Stop!.Edge.Label).Distinct(), last: "or");
        return $"Locomotives of {Words.Number(_train.LocomotiveLength)} m find no way between "
            + $"{Layout.Describe(_train.Depots)} and the head of the train on {platforms}.";
    }

    private string InEmptyStation()
    {
        const string Even = "Even in an empty station";
        var unbounded = new EdgeCalendar(Layout, null, []);
        if (planner.Fits(unbounded, arrival))
            return $"{Even} it would not be clear by {station.Options.Until}, when all movement must end.";
        if (station.For(_train.WithoutExitWindows()).Best(unbounded, arrival).Plan is not { } plan)
            return $"{Even}, the train and its locomotives block each other on every route.";
        Edge last = Layout.Edges[plan.Events.Route.Path.Edges[^1]];
        var exit = new Time(plan.Exit);
        return $"{Even} it misses its exit windows: it could leave edge {last.Label} at {exit} at the earliest.";
    }

    /// <summary>Occupations that shut the train out, with none to spare, taken from the soonest that do.</summary>
    private List<Occupation> InTheWay(IReadOnlyList<Occupation> occupancy)
    {
        var later = occupancy.Where(held => held.Span.End > arrival.Start);
        // Only a new locomotive moves before the train arrives.
        var earlier = occupancy.Where(held => _train.ChangesLocomotive && held.Span.End <= arrival.Start);
        List<Occupation> suspects =
        [
            .. later.OrderBy(held => held.Span.Start.Milliseconds),
            .. earlier.OrderByDescending(held => held.Span.End.Milliseconds),
        ];

        // The last of the fewest suspects that shut it out is needed, and those after it are not.
        List<Occupation> needed = [];
        int count = suspects.Count;
        while (count > 0 && FitsBeside(needed))
        {
            long fewest = FirstTrue(count, taken => !FitsBeside(needed.Concat(suspects.Take((int)taken)))) ?? count;
            count = (int)fewest - 1;
            needed.Insert(0, suspects[count]);
        }
        return needed;
    }

    private bool FitsBeside(IEnumerable<Occupation> occupations) =>
        planner.Fits(station.Calendar(occupations), arrival);

    /// <summary>Widens the time in which the train may enter, to one side, until it fits.</summary>
    private Time? NearestArrival(EdgeCalendar calendar, bool later)
    {
        long room = later ? (calendar.End - arrival.End).Milliseconds : arrival.Start.Milliseconds;
        if (room <= 0 || !FitsWithin(room) || FirstTrue(room, FitsWithin) is not { } shift)
            return null;
        Interval widened = Widened(shift);
        return later ? widened.End - (_train.MaxLate ?? Duration.Zero) : widened.Start;

        bool FitsWithin(long milliseconds) => planner.Fits(calendar, Widened(milliseconds));

        Interval Widened(long milliseconds) =>
            later
                ? new Interval(arrival.End, arrival.End + new Duration(milliseconds))
                : new Interval(arrival.Start - new Duration(milliseconds), arrival.Start);
    }

    /// <summary>
    /// The least number from 1 to <paramref name="most"/> that passes a test which all greater ones pass too, by
    /// exponential search.
    /// </summary>
    private static long? FirstTrue(long most, Func<long, bool> test)
    {
        const int Growth = 8;
        long fails = 0;
        long passes = 1;
        while (!test(passes))
        {
            if (passes == most)
                return null;
            (fails, passes) = (passes, Math.Min(most, passes * Growth));
        }
        while (passes - fails > 1)
        {
            long middle = (fails + passes) / 2;
            if (test(middle))
                passes = middle;
            else
                fails = middle;
        }
        return passes;
    }
}
