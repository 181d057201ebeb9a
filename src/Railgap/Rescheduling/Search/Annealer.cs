namespace Railgap.Rescheduling.Search;

/// <summary>Improves the incumbent by simulated annealing, in rounds that each start from the best plan and grow longer.</summary>
internal sealed class Annealer(Instance at, Incumbent incumbent, Random random)
{
    private const double Cooling = 0.03, Growth = 1.3;

    private readonly int[] _movable = [.. Enumerable.Range(0, at.Members.Length).Where(m => at.Members[m] is { IsClosure: true, IsFixed: false })];
    private Workshop? _shop;
    private Rebuilder? _rebuilder;
    private double _stepsPerTrain = Knobs.Cycle / 10, _heat;
    private long _step, _steps;
    public long Total;

    /// <param name="slice">When to hand the thread back.</param>
    /// <param name="end">The search's deadline, which a single step must not overrun.</param>
    public void Run(Deadline slice, Deadline end)
    {
        while (!slice.HasPassed && (_step < _steps || BeginRound(end)))
        {
            Draft draft = _shop!.Draft;
            double temperature = _heat * Math.Pow(Cooling, (double)_step++ / _steps);
            long slack = (long)(-temperature * Math.Log(1 - random.NextDouble()));
            Cost limit = draft.Cost + (slack > 0 ? new Cost(slack, 0) : new Cost(0, 1));
            List<int> disturbed = _rebuilder!.Disturbed;
            bool accepted;
            Total++;
            if (_movable.Length > 0 && (disturbed.Count == 0 || random.NextDouble() < Knobs.Closure))
            { long t0 = Knobs.Now; accepted = _rebuilder.MoveClosure(_movable[random.Next(_movable.Length)], limit, end); Knobs.Add("c closure", t0, accepted ? 1 : 0); }
            else if (disturbed.Count > 0)
                accepted = _rebuilder.Reorder(disturbed[random.Next(disturbed.Count)], limit, end);
            else
                return;
            _shop.Commit();
            if ((accepted && draft.Cost < incumbent.Cost) || _step % 256 == 0 || _step == _steps) incumbent.Offer(draft.Plan, isValid: true);
        }
    }

    private bool BeginRound(Deadline end)
    {
        if (Knobs.Log > 1 && _shop is not null) Console.Error.WriteLine($"round {_steps} ended {_shop.Draft.Cost.Delay} best {incumbent.Cost.Delay} disturbed {_rebuilder!.Disturbed.Count} left {end.Remaining.TotalSeconds:F2}");
        if (incumbent.Copy() is not { } best || Workshop.From(best, random, end) is not { } shop) return false;
        (_shop, _rebuilder) = (shop, new Rebuilder(shop));
        List<int> disturbed = _rebuilder.Disturbed;
        _stepsPerTrain = Math.Min(_stepsPerTrain * Growth, Knobs.Cycle);
        (_step, _steps) = (0, (long)(_stepsPerTrain * Math.Max(4, disturbed.Count)));
        // The scale of one decision: a disturbed train's cost, or that of holding it for one leg if this is less.
        _heat = disturbed.Count == 0 ? 0 : Knobs.Heat * disturbed.Average(m => Math.Min(best.CostOf(m).Delay, WaitForOneLeg(at.Members[m])));
        return true;
    }

    private double WaitForOneLeg(Member train) => at.Weight[train.First + 1] * Math.Abs(at.Planned[train.End - 1] - at.Planned[train.First]) / 2.0;
}
