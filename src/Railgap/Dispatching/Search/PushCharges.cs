namespace Railgap.Dispatching.Search;

/// <summary>
/// Estimates what a route costs other trains by pushing events past their deadlines. Several pushes that delay the same
/// operation cost only as much as the worst, so each label carries a list of what it has paid, shared with its ancestors.
/// </summary>
internal sealed class PushCharges(OperationGraph graph, Plan plan)
{
    private (int Victim, int Earlier, double Paid)[] _charges = new (int, int, double)[1024];
    private int _count;

    public void Reset() => _count = 0;

    /// <summary>Adds to the label the price of holding <paramref name="follower"/> back until a time past its deadline.</summary>
    /// <returns>False if that breaks a latest start.</returns>
    public bool TryCharge(ref Label label, int follower, long until, double weight)
    {
        int victim = plan[follower].Victim;
        long now = plan.Start(victim),
            then = graph.Deadline(victim, now) + until - plan[follower].Deadline;
        if (then > graph.Operations[victim].Latest || until > graph.Operations[follower].Latest)
            return false;

        int found = label.LastCharge;
        while (found >= 0 && _charges[found].Victim != victim)
            found = _charges[found].Earlier;
        double price = weight * (graph.Cost(victim, then) - graph.Cost(victim, now)),
            paid = found < 0 ? 0 : _charges[found].Paid;
        if (price <= paid)
            return true;

        if (_count == _charges.Length)
            Array.Resize(ref _charges, _count * 2);
        _charges[_count] = (
            victim,
            found >= 0 && found == label.LastCharge ? _charges[found].Earlier : label.LastCharge,
            price
        );
        label.LastCharge = _count++;
        label.Cost += price - paid;
        return true;
    }
}
