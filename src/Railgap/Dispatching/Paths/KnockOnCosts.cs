using Railgap.Dispatching.Plans;
using static Railgap.Dispatching.Plans.OperationGraph;

namespace Railgap.Dispatching.Paths;

/// <summary>
/// Estimates what a path costs other trains by pushing events past their deadlines. Several pushes that delay the same
/// critical operation cost only as much as the worst. So each label carries a list of what it has paid, which it
/// shares with its ancestors.
/// </summary>
internal sealed class KnockOnCosts(DispatchPlan plan)
{
    private readonly OperationGraph _graph = plan.Graph;
    private readonly List<(int Critical, double Paid, int Earlier)> _charges = [];

    public void Reset() => _charges.Clear();

    /// <summary>Adds to the label the price of holding an event back until a time past its deadline.</summary>
    /// <returns>False if that breaks a latest start.</returns>
    public bool TryCharge(ref QueueLabel label, int follower, long until, double weight)
    {
        int critical = plan[follower].Critical;
        long start = plan.Start(critical);
        long pushedStart = _graph.Deadline(critical, start) + until - plan[follower].Deadline;
        if (pushedStart > _graph.Operations[critical].Latest || until > _graph.Operations[follower].Latest)
            return false;

        int charge = label.LastCharge;
        while (charge != None && _charges[charge].Critical != critical)
            charge = _charges[charge].Earlier;
        double paid = charge == None ? 0 : _charges[charge].Paid;
        double price = weight * (_graph.Cost(critical, pushedStart) - _graph.Cost(critical, start));
        if (price <= paid)
            return true;

        // Replacing the head of the list keeps it short while one train is pushed step after step.
        bool replacesHead = charge != None && charge == label.LastCharge;
        _charges.Add((critical, price, replacesHead ? _charges[charge].Earlier : label.LastCharge));
        label.LastCharge = _charges.Count - 1;
        label.Cost += price - paid;
        return true;
    }
}
