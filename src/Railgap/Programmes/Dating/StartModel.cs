using System.Globalization;
using Google.OrTools.Sat;
using Google.OrTools.Util;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Programmes.Dating;

/// <summary>
/// Dates a few works together with CP-SAT while the others stay: as many as possible, and then at the least price.
/// A work may take any open start, so that none is left out only because its options are taken.
/// </summary>
internal sealed class StartModel
{
    /// <summary>Prices are in milliseconds, like starts. The caps keep every sum within 64 bits.</summary>
    private const long HighestPrice = 10_000_000_000_000;

    private const long SteepestSlope = 1_000_000;

    /// <summary>More than all other prices together.</summary>
    private const long LeftOutPrice = HighestPrice * (ProgrammeTuning.RedatedTogether + 1);

    private readonly Diary _diary;
    private readonly CpModel _model = new();
    private readonly OrderedDictionary<Work, Variables> _works = [];
    private readonly LinearExprBuilder _price = LinearExpr.NewBuilder();

    public StartModel(Diary diary, IReadOnlyList<Work> works)
    {
        _diary = diary;
        foreach (Work work in works)
            _works[work] = AddWork(work, other => works.Contains(other) ? null : diary.Find(other));
        foreach (Work work in works)
        {
            AddOrder(work);
            AddExclusions(work);
        }
        foreach (var crew in works.Where(work => work.Crew is not null).GroupBy(work => work.Crew!))
            AddCrew(crew.Key, [.. crew]);
        _model.Minimize(_price);
    }

    /// <summary>The works that are placed, and whether that is proven best; null if nothing was found.</summary>
    public (List<Placement> Placements, bool IsProven)? Solve(CancellationToken cancellation)
    {
        // The model is small and is solved very often, so probing and the search for symmetry do not pay.
        string settings = string.Create(
            CultureInfo.InvariantCulture,
            $"max_deterministic_time:{ProgrammeTuning.RedatingWork} cp_model_probing_level:0 symmetry_level:0"
        );
        var (status, solver) = CpSat.Solve(_model, Deadline.Longest, 1, seed: 0, settings, cancellation: cancellation);
        cancellation.ThrowIfCancellationRequested();
        if (status is not (CpSolverStatus.Optimal or CpSolverStatus.Feasible))
            return null;
        var placed = _works.Where(work => solver.BooleanValue(work.Value.IsPlaced));
        var placements = placed.Select(work => new Placement(work.Key, new Time(solver.Value(work.Value.Start))));
        return ([.. placements], status == CpSolverStatus.Optimal);
    }

    /// <summary>A work that is placed pays in one way: for an option, for a start in a range, or the most.</summary>
    private Variables AddWork(Work work, Func<Work, Placement?> staying)
    {
        StartPrices prices = _diary.Prices(work);
        FreeTime open = _diary.Rules.OpenStarts(work, prices.AllowedStarts, staying);
        IntVar start = _model.NewIntVar(work.Reach.Start.Milliseconds, work.Closure.LatestStart.Milliseconds, "");
        BoolVar isPlaced = _model.NewBoolVar("");
        _model.AddLinearExpressionInDomain(start, DomainOf(open.Gaps)).OnlyEnforceIf(isPlaced);
        _price.Add(LeftOutPrice).AddTerm(isPlaced, -LeftOutPrice);

        List<ILiteral> ways = [isPlaced.Not(), AddWay(open.Gaps, HighestPrice)];
        foreach (StartOption option in prices.Options.Where(option => option.EarliestIn(open) is not null))
            ways.Add(AddWay([new Interval(option.First, option.Last + Duration.Instant)], Whole(prices.Price(option))));

        IntVar forStartingLate = _model.NewIntVar(0, HighestPrice, "");
        _price.Add(forStartingLate);
        var ranges = prices.Screen.Ranges.Where(range =>
            open.EarliestFit(range.Starts.Start, Duration.Instant) < range.Starts.End
        );
        foreach (StartRange range in ranges.Take(ProgrammeTuning.ExtraStarts))
        {
            BoolVar isTaken = AddWay([range.Starts], Whole(prices.Price(range)));
            long slope = (long)Math.Min(SteepestSlope, Math.Round(prices.Guess(range.Slope)));
            _model.Add(forStartingLate >= slope * (start - range.Starts.Start.Milliseconds)).OnlyEnforceIf(isTaken);
            ways.Add(isTaken);
        }
        _model.AddExactlyOne(ways);
        return new Variables(start, isPlaced);

        BoolVar AddWay(IReadOnlyList<Interval> starts, long price)
        {
            BoolVar isTaken = _model.NewBoolVar("");
            _model.AddLinearExpressionInDomain(start, DomainOf(starts)).OnlyEnforceIf(isTaken);
            _price.AddTerm(isTaken, price);
            return isTaken;
        }
    }

    private void AddOrder(Work work)
    {
        var (start, isPlaced) = _works[work];
        foreach (Work earlier in _diary.Rules.Predecessors(work))
        {
            if (_works.TryGetValue(earlier, out Variables? first))
            {
                _model.AddImplication(isPlaced, first.IsPlaced);
                _model.Add(start >= first.Start + earlier.Length.Milliseconds).OnlyEnforceIf(isPlaced);
            }
            else if (_diary.Find(earlier) is null)
                _model.Add(isPlaced == 0);
        }
        if (_diary.Rules.Successors(work).Any(later => !_works.ContainsKey(later) && _diary.Find(later) is not null))
            _model.Add(isPlaced == 1);
    }

    private void AddExclusions(Work work)
    {
        foreach (var (other, _) in _diary.Rules.Exclusions(work))
        {
            if (_works.IndexOf(other) > _works.IndexOf(work))
                _model.AddNoOverlap([.. Intervals(work, Duration.Zero), .. Intervals(other, Duration.Zero)]);
        }
    }

    private void AddCrew(Crew crew, List<Work> works)
    {
        CumulativeConstraint busy = _model.AddCumulative(crew.Limit);
        foreach (IntervalVar shift in works.SelectMany(work => Intervals(work, crew.Rest)))
            busy.AddDemand(shift, 1);

        var staying = works.SelectMany(_diary.Rules.CrewMates).Except(works).Select(_diary.Find).OfType<Placement>();
        foreach (Interval shift in staying.SelectMany(WorkRules.CrewShifts))
            busy.AddDemand(_model.NewFixedSizeIntervalVar(shift.Start.Milliseconds, shift.Length.Milliseconds, ""), 1);
    }

    private IEnumerable<IntervalVar> Intervals(Work work, Duration rest) =>
        work.Repeats.Select(repeat =>
            _model.NewOptionalFixedSizeIntervalVar(
                _works[work].Start + repeat.From.Milliseconds,
                (repeat.To - repeat.From + rest).Milliseconds,
                _works[work].IsPlaced,
                ""
            )
        );

    private static long Whole(decimal price) => (long)Math.Ceiling(Math.Min(price * 1000, HighestPrice));

    private static Domain DomainOf(IEnumerable<Interval> starts) =>
        Domain.FromFlatIntervals([
            .. starts.SelectMany(gap => new[] { gap.Start.Milliseconds, gap.End.Milliseconds - 1 }),
        ]);

    private sealed record Variables(IntVar Start, BoolVar IsPlaced);
}
