using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>Improves the incumbent by simulated annealing, in rounds that each start from the best plan and grow longer.</summary>
internal sealed class Annealer(Instance at, Incumbent incumbent, Random random)
{
    /// <summary>The temperature at a round's start, as a share of a typical decision's cost, and the share of that left at its end.</summary>
    private const double Heat = 0.3,
        Cooling = 0.03;

    /// <summary>A round's steps for each disturbed train.</summary>
    private const double FirstLength = 20,
        Growth = 1.3,
        LongestLength = 200;

    /// <summary>Closures stay put for this many steps a train, since any move would beat a plan that has had no polish.</summary>
    private const int WarmUp = 5;

    private const double ShareForClosures = 0.2;
    private const int StepsBetweenOffers = 256;

    private readonly int[] _movable =
    [
        .. Enumerable.Range(0, at.Members.Length).Where(m => at.Members[m] is { IsClosure: true, IsFixed: false }),
    ];
    private Workshop? _shop;
    private Rebuilder? _rebuilder;
    private double _length = FirstLength,
        _heat;
    private long _step,
        _steps;
    private Cost _bestAtLastRound = Cost.Unbounded;

    /// <param name="slice">When to hand the thread back.</param>
    /// <param name="end">The search's deadline, which a single step must not overrun.</param>
    public void Run(Deadline slice, Deadline end)
    {
        while (!slice.HasPassed && (_step < _steps || BeginRound(end)))
        {
            Draft draft = _shop!.Draft;
            double temperature = _heat * Math.Pow(Cooling, (double)_step++ / _steps);
            long slack = (long)(-temperature * Math.Log(1 - random.NextDouble()));
            bool accepted = Step(draft.Cost + (slack > 0 ? new Cost(slack, 0) : new Cost(0, 1)), end);
            _shop.Commit();
            if ((accepted && draft.Cost < incumbent.Cost) || _step % StepsBetweenOffers == 0 || _step == _steps)
                incumbent.Offer(draft.Plan, isValid: true);
        }
    }

    private bool Step(Cost limit, Deadline end)
    {
        List<int> disturbed = _rebuilder!.Disturbed;
        bool closureIsDue =
            disturbed.Count == 0
            || (_step > WarmUp * disturbed.Count && _rebuilder.ClosureWork < ShareForClosures * _shop!.Descent.Work);
        if (_movable.Length > 0 && closureIsDue)
            return _rebuilder.MoveClosure(_movable[random.Next(_movable.Length)], limit, end);
        return disturbed.Count > 0 && _rebuilder.Reorder(disturbed[random.Next(disturbed.Count)], limit, end);
    }

    private bool BeginRound(Deadline end)
    {
        if (incumbent.Copy() is not { } best || Workshop.From(best, random, end) is not { } shop)
            return false;
        (_shop, _rebuilder) = (shop, new Rebuilder(shop));
        List<int> disturbed = _rebuilder.Disturbed;
        // The scale of one decision: a disturbed train's cost, or that of holding it for one leg if this is less.
        _heat =
            disturbed.Count == 0
                ? 0
                : Heat * disturbed.Average(m => Math.Min(best.CostOf(m).Delay, WaitForOneLeg(at.Members[m])));

        // Once gains dry up, a whole round goes to other starts for some closures. Pieces that turn out worse are not taken.
        bool isStuck = shop.Draft.Cost.Delay > 0.995 * _bestAtLastRound.Delay;
        _bestAtLastRound = shop.Draft.Cost;
        bool explores = isStuck && _movable.Length > 0 && random.Next(2) == 0;
        foreach (int closure in _movable.Where(_ => explores && random.Next(Math.Min(_movable.Length, 5)) == 0))
            _rebuilder.MoveClosure(closure, Cost.Unbounded, end);

        if (!explores)
            _length = Math.Min(_length * Growth, LongestLength);
        (_step, _steps) = (
            0,
            (long)((explores ? Math.Min(_length, 2 * FirstLength) : _length) * Math.Max(4, disturbed.Count))
        );
        return true;
    }

    private double WaitForOneLeg(Member train) =>
        at.Weight[train.First + 1] * Math.Abs(at.Planned[train.End - 1] - at.Planned[train.First]) / 2.0;
}
