namespace Railgap.Freight.Routing;

/// <summary>What a train pays for a chain: its cost, or nothing when only the number of trains counts, plus a toll on some resources.</summary>
internal sealed class Prices
{
    private readonly Dictionary<int, double> _tolls = [];

    /// <summary>The station periods that have a toll, in order, and the sum of the tolls before each.</summary>
    private readonly int[] _periods = [];
    private readonly double[] _before = [0];

    public Prices(bool countsCost) => CountsCost = countsCost;

    public Prices(bool countsCost, Catalogue catalogue, Dictionary<int, double> tolls)
    {
        (CountsCost, _tolls) = (countsCost, tolls);
        _periods = [.. tolls.Keys.Where(resource => resource >= catalogue.Slots.Length).Order()];
        _before = new double[_periods.Length + 1];
        for (int i = 0; i < _periods.Length; i++)
            _before[i + 1] = _before[i] + tolls[_periods[i]];
    }

    public static Prices CostOnly { get; } = new(countsCost: true);

    public bool CountsCost { get; }

    /// <summary>The node's share of the price of any chain through it.</summary>
    public double Of(in TrainGraph.Node node, Catalogue catalogue)
    {
        double price = (CountsCost ? node.Cost : 0) + Toll(node.Slot);
        if (_periods.Length == 0)
            return price;
        ref var run = ref catalogue.Runs[node.Slot];
        return price
            + (Before(run.AtFrom.End) - (node.IsFirst ? Before(run.AtFrom.First) : 0))
            + ((node.IsLast ? Before(run.AtTo.End) : 0) - Before(run.AtTo.First));
    }

    public double Of(Chain chain) => (CountsCost ? chain.Cost : 0) + chain.Resources.Sum(Toll);

    private double Toll(int resource) => _tolls.TryGetValue(resource, out double toll) ? toll : 0;

    private double Before(int period) =>
        _before[Array.BinarySearch(_periods, period) is var found && found < 0 ? ~found : found];
}
