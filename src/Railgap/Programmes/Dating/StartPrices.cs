using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Dating;

/// <summary>The starts on offer to one work, and what is known so far of the cost of each.</summary>
internal sealed class StartPrices
{
    private readonly ScenarioCalendar _calendar;
    private readonly List<StartOption> _options;

    /// <summary>The real costs found; null where no plan was.</summary>
    private readonly Dictionary<(Duration TimeOfDay, decimal Estimate), decimal?> _solved = [];

    /// <summary>What it proved to add, at these times, by sharing trains with other works.</summary>
    private readonly List<(Interval Span, decimal Amount)> _surcharges = [];

    /// <summary>How many times its estimate a start has been seen to cost at least.</summary>
    private decimal? _costPerEstimate;

    public StartPrices(WorkTraffic traffic, ScenarioCalendar calendar)
    {
        _calendar = calendar;
        Traffic = traffic;
        Screen = new StartScreen(traffic, calendar);
        AllowedStarts = traffic.Work.AllowedStarts();
        _options = Screen.Options(AllowedStarts);
    }

    public WorkTraffic Traffic { get; }

    public StartScreen Screen { get; }

    /// <summary>The work's own starts, less those at which it is known to have no plan.</summary>
    public FreeTime AllowedStarts { get; }

    /// <summary>
    /// Whether a start was given up for want of a plan. Then no proof can rest on those that are left.
    /// </summary>
    public bool HasGivenUpStarts { get; private set; }

    /// <summary>Those that are not known to have no plan.</summary>
    public IEnumerable<StartOption> Options => _options.Where(option => !HasNoPlan(option));

    /// <summary>The real cost if it is known, and else a guess that loses a tie with a known one.</summary>
    public decimal Price(StartOption option) =>
        SurchargeOn(option.First, option.Last) + (KnownCost(option) ?? Guess(option.Estimate) + 1);

    /// <summary>The guess for the first start of a range.</summary>
    public decimal Price(StartRange range) =>
        SurchargeOn(range.Starts.Start, range.Starts.End) + Guess(range.Estimate) + 1;

    /// <summary>An estimate, corrected by what the starts solved so far have shown.</summary>
    public decimal Guess(decimal estimate) => estimate * (_costPerEstimate ?? 1);

    /// <summary>The cost of the work alone, if this start or one like it has been solved.</summary>
    public decimal? KnownCost(StartOption option) => option.IsFree ? 0 : _solved.GetValueOrDefault(Likeness(option));

    /// <summary>
    /// Starts at one time of day with one estimate meet the same trains on different dates, so one stands for all.
    /// The plan for the date that is finally chosen is still made from that date's own trains.
    /// </summary>
    public (Duration TimeOfDay, decimal Estimate) Likeness(StartOption option) =>
        (option.First - _calendar.StartOfDay(_calendar.DayOf(option.First)), option.Estimate);

    /// <summary>The cheapest open start. If no option is open, the open time is screened for a new one.</summary>
    public ChosenStart? Cheapest(FreeTime open)
    {
        var choices =
            from option in Options
            let start = option.EarliestIn(open)
            where start is not null
            orderby Price(option), start
            select new ChosenStart(option, start.Value);
        if (choices.FirstOrDefault() is { } cheapest)
            return cheapest;
        if (Screen.ByEstimate(open).FirstOrDefault(option => !HasNoPlan(option)) is not { } found)
            return null;
        _options.Add(found);
        return new ChosenStart(found, found.First);
    }

    /// <summary>Adds the best of the starts that other works leave, which may lie between the options so far.</summary>
    public void ScreenAgain(FreeTime open)
    {
        if (Screen.ByEstimate(open).FirstOrDefault() is { } best && !_options.Contains(best))
            _options.Add(best);
    }

    public void Record(StartOption option, decimal? cost)
    {
        _solved[Likeness(option)] = cost;
        if (cost is not { } known)
            GiveUp(option.First);
        else if (option.Estimate > 0)
            _costPerEstimate = Math.Min(known / option.Estimate, _costPerEstimate ?? decimal.MaxValue);
    }

    public void GiveUp(Time start)
    {
        AllowedStarts.Occupy(new Interval(start, start + Duration.Instant));
        HasGivenUpStarts = true;
    }

    public void Surcharge(Interval span, decimal amount) => _surcharges.Add((span, amount));

    private decimal SurchargeOn(Time firstStart, Time lastStart)
    {
        var extent = new Interval(firstStart, lastStart + Traffic.Work.Length);
        return _surcharges.Where(extra => extra.Span.Overlaps(extent)).Sum(extra => extra.Amount);
    }

    private bool HasNoPlan(StartOption option) =>
        !option.IsFree && _solved.TryGetValue(Likeness(option), out decimal? cost) && cost is null;
}

/// <summary>A start, and the option that prices it.</summary>
internal sealed record ChosenStart(StartOption Option, Time Start);
