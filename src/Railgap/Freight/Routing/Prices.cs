namespace Railgap.Freight.Routing;

/// <summary>What a train pays for a chain: its cost, or nothing when only the number of trains counts, plus a toll on each resource.</summary>
internal sealed class Prices
{
    /// <summary>The sum of the tolls on all station periods before each one.</summary>
    private readonly double[]? _before;
    private readonly double[]? _tolls;

    public Prices(bool countsCost) => CountsCost = countsCost;

    public Prices(bool countsCost, Catalogue catalogue, double[] tolls)
    {
        (CountsCost, _tolls, _before) = (countsCost, tolls, new double[tolls.Length + 1]);
        for (int period = catalogue.Slots.Length; period < tolls.Length; period++) _before[period + 1] = _before[period] + tolls[period];
    }

    public static Prices CostOnly { get; } = new(countsCost: true);

    public bool CountsCost { get; }

    /// <summary>The node's share of the price of any chain through it.</summary>
    public double Of(in TrainGraph.Node node, Catalogue catalogue)
    {
        double cost = CountsCost ? node.Cost : 0;
        if (_before is null) return cost;
        ref var run = ref catalogue.Runs[node.Slot];
        return cost + _tolls![node.Slot] + (_before[run.AtFrom.End] - (node.IsFirst ? _before[run.AtFrom.First] : 0)) + ((node.IsLast ? _before[run.AtTo.End] : 0) - _before[run.AtTo.First]);
    }

    public double Of(Chain chain)
    {
        double price = CountsCost ? chain.Cost : 0;
        foreach (int resource in chain.Resources) price += _tolls?[resource] ?? 0;
        return price;
    }
}
