using Railgap.Insertion.Routing;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>Explains why a train does not fit, by asking its planner about other occupations and other arrivals.</summary>
internal sealed class Obstruction(StationPlanner station, TrainPlanner planner, Interval arrival)
{
    private const int MostNamed = 6;

    private readonly ExtraTrain _train = planner.Train;

    public Refusal Explain(EdgeCalendar calendar, IReadOnlyList<Occupation> occupancy, bool isProven)
    {
        if (WithoutWay() is { } layoutReason)
            return new Refusal(layoutReason);
        bool fitsAlone = FitsBeside([]);
        List<Occupation> inTheWay = fitsAlone ? InTheWay(occupancy) : [];
        Time? earlier = NearestArrival(calendar, later: false),
            later = NearestArrival(calendar, later: true);
        Time? nearest =
            earlier is null || later - arrival.Start <= arrival.Start - earlier ? later ?? earlier : earlier;
        string cause = fitsAlone
            ? $"{(isProven ? "It is" : "The routes tried are")} shut out by {Words.List(inTheWay.Select(Describe), MostNamed)}."
            : InEmptyStation();
        string remedy = nearest is null
            ? "No other arrival time works."
            : $"The nearest arrival that works is {nearest}"
                + (earlier is null || later is null ? "." : $"; {(nearest == later ? earlier : later)} works too.");
        return new Refusal($"{cause} {remedy}")
        {
            InTheWay = inTheWay,
            EarlierArrival = earlier,
            LaterArrival = later,
            NearestArrival = nearest,
        };
    }

    private string Describe(Occupation held) =>
        $"{held.Train ?? "an unnamed movement"} on edge {station.Layout.Edge(held.Edge).Label} from {held.Span}";

    /// <summary>What the layout lacks, for a train whose routes are to be found.</summary>
    private string? WithoutWay()
    {
        if (planner.Berths is not { } berths)
            return null;
        string entry = Words.List(_train.Entries, last: "or"),
            exit = Words.List(_train.Exits, last: "or");
        if (berths.Count > 0)
        {
            return
                !_train.ChangesLocomotive
                || berths.Any(berth => berth.Detach!.Ways.Count > 0 && berth.Attach!.Ways.Count > 0)
                ? null
                : $"Locomotives of {Words.Number(_train.LocomotiveLength)} m find no way between {Words.List(_train.Depots, last: "or")} and the head of the train on {Words.List(berths.Select(berth => berth.Stop!.Edge.Label).Distinct(), last: "or")}.";
        }
        if (_train.IsShunting)
            return $"No way leads from {entry} to {exit} without reversing.";
        decimal? longest = Berth
            .Platforms(station.Graph, station.Graph.From(_train.Entries))
            .Max(stop => stop.Edge.Length);
        return longest is null ? $"No platform can be reached from {entry}."
            : longest < _train.Length
                ? $"It is {Words.Number(_train.Length)} m long, and the longest platform that can be reached from {entry} has {Words.Number(longest.Value)} m."
            : $"No way leads from {entry} to {exit} past a platform of at least {Words.Number(_train.Length)} m{(_train.ChangesLocomotive ? "" : " without reversing, which needs a locomotive change")}.";
    }

    private string InEmptyStation()
    {
        var unbounded = new EdgeCalendar(station.Layout, null, []);
        if (planner.Fits(unbounded, arrival))
            return $"Even in an empty station it would not be clear by {station.Options.Until}, when all movement must end.";
        return station.For(_train.WithoutExitWindows()).Best(unbounded, arrival).Plan is { } plan
            ? $"Even in an empty station it misses its exit windows: it could leave edge {station.Layout.Edges[plan.Combination.Route.Passage.Edges[^1]].Label} at {new Time(plan.Exit)} at the earliest."
            : "Even in an empty station, the train and its locomotives block each other on every route.";
    }

    /// <summary>A set of occupations that shuts the train out and has none to spare, taken from the soonest that do.</summary>
    private List<Occupation> InTheWay(IReadOnlyList<Occupation> occupancy)
    {
        // Only a new locomotive moves before the train arrives.
        List<Occupation> suspects =
        [
            .. occupancy.Where(held => held.Span.End > arrival.Start).OrderBy(held => held.Span.Start.Milliseconds),
            .. occupancy
                .Where(held => _train.ChangesLocomotive && held.Span.End <= arrival.Start)
                .OrderByDescending(held => held.Span.End.Milliseconds),
        ];
        List<Occupation> needed = [];
        // The last of the fewest suspects that shut it out is needed, and those after it are not.
        for (int count = suspects.Count; count > 0 && FitsBeside(needed); )
        {
            count =
                (int)(FirstTrue(count, taken => !FitsBeside(needed.Concat(suspects.Take((int)taken)))) ?? count) - 1;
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
        return later
            ? arrival.End + new Duration(shift) - (_train.MaxLate ?? Duration.Zero)
            : arrival.Start - new Duration(shift);

        bool FitsWithin(long milliseconds) =>
            planner.Fits(
                calendar,
                later
                    ? new Interval(arrival.End, arrival.End + new Duration(milliseconds))
                    : new Interval(arrival.Start - new Duration(milliseconds), arrival.Start)
            );
    }

    /// <summary>The least number from 1 to <paramref name="most"/> that passes a test which all greater ones pass too. Small ones are tried first.</summary>
    private static long? FirstTrue(long most, Func<long, bool> test)
    {
        long fails = 0,
            passes = 1;
        for (; !test(passes); (fails, passes) = (passes, Math.Min(most, passes * 8)))
        {
            if (passes == most)
                return null;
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
