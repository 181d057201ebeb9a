using Google.OrTools.Sat;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Oracles.Rescheduling;

/// <summary>The variables that all the rules share.</summary>
internal sealed class DayModel
{
    private readonly long _horizon;

    public DayModel(RescheduleProblem problem, Time horizon)
    {
        (Problem, _horizon) = (problem, Seconds(horizon));
        Starts = problem.Closures.ToDictionary(
            closure => closure.Id,
            closure => Model.NewIntVar(Seconds(closure.EarliestStart), Seconds(closure.LatestStart), "")
        );
    }

    public CpModel Model { get; } = new();

    public RescheduleProblem Problem { get; }

    public Timetable Timetable => Problem.Timetable;

    public Network Network => Timetable.Network;

    /// <summary>Each closure's start, by its name.</summary>
    public Dictionary<string, IntVar> Starts { get; }

    /// <summary>What each train may do, by its name.</summary>
    public OrderedDictionary<string, Itinerary> Trains { get; } = [];

    public IEnumerable<Hop> Hops => Trains.Values.SelectMany(train => train.AllHops);

    public IEnumerable<Halt> Halts => Trains.Values.SelectMany(train => train.AllHalts);

    public LinearExprBuilder CostInTenths { get; } = LinearExpr.NewBuilder();

    public LinearExprBuilder TrackChanges { get; } = LinearExpr.NewBuilder();

    public LinearExprBuilder PlatformChanges { get; } = LinearExpr.NewBuilder();

    public static long Seconds(Time time) => time.Milliseconds / 1000;

    public static long Seconds(Duration duration) => duration.Milliseconds / 1000;

    public BoolVar Flag() => Model.NewBoolVar("");

    /// <summary>A time or a length of time within the horizon.</summary>
    public IntVar Moment() => Model.NewIntVar(0, _horizon, "");

    /// <summary>A flag that can be true only if all the facts hold.</summary>
    public BoolVar Implying(params IEnumerable<BoundedLinearExpression> facts)
    {
        BoolVar flag = Flag();
        foreach (BoundedLinearExpression fact in facts)
            Model.Add(fact).OnlyEnforceIf(flag);
        return flag;
    }

    /// <summary>A flag that is true exactly if one of these is.</summary>
    public BoolVar Any(IEnumerable<ILiteral> flags)
    {
        BoolVar any = Flag();
        Model.AddMaxEquality(any, flags.Select(flag => flag.AsExpr()).Append(LinearExpr.Constant(0)));
        return any;
    }

    /// <summary>A flag that is true exactly if all of these are.</summary>
    public ILiteral All(params IEnumerable<ILiteral> flags) => Any(flags.Select(flag => flag.Not())).Not();

    /// <summary>The largest of some lengths of time, or 0.</summary>
    public LinearExpr Largest(IEnumerable<LinearExpr> values)
    {
        IntVar largest = Moment();
        Model.AddMaxEquality(largest, values.Append(LinearExpr.Constant(0)));
        return largest;
    }

    /// <summary>Two flags, of which one can be true exactly if the spans do not overlap.</summary>
    public ILiteral[] Apart((LinearExpr Start, LinearExpr End) a, (LinearExpr Start, LinearExpr End) b) =>
        [Implying(a.End <= b.Start), Implying(b.End <= a.Start)];

    public void AddCost(Train train, LinearExpr seconds) => CostInTenths.AddTerm(seconds, (long)(train.Weight * 10));

    /// <summary>When a closure is under way, on each of its days.</summary>
    public IEnumerable<(LinearExpr Start, LinearExpr End)> Spans(Closure closure) =>
        from day in closure.Days
        let start = Starts[closure.Id] + Seconds(Duration.Day) * day
        select (start, start + Seconds(closure.Duration));

    public IEnumerable<Closure> WorksOn(Section section) =>
        Problem.Closures.Where(closure => closure.Tracks.Any(track => track.Section == section.Id));

    /// <summary>Whether a leg is planned on a closure's section at a time when that closure can be under way.</summary>
    public bool MeetsWorks(Leg leg) =>
        WorksOn(leg.Section)
            .Any(closure =>
                closure.Days.Any(day =>
                    closure.EarliestStart + Duration.Day * day < leg.To.Arrival
                    && leg.From.Departure < closure.LatestStart + closure.Duration + Duration.Day * day
                )
            );
}
