namespace Railgap.Freight.Chains;

/// <summary>
/// What a train pays for a chain: its cost, or nothing when only the number of trains counts, plus a dual price on
/// each contested resource.
/// </summary>
internal sealed class ResourcePrices(bool countsCost)
{
    private readonly Dictionary<int, double> _prices = [];

    // The station periods that have a price, in order, and the sum of the prices before each.
    private readonly int[] _pricedPeriods = [];
    private readonly double[] _prefixSums = [0];

    public ResourcePrices(bool countsCost, SlotCatalogue catalogue, Dictionary<int, double> prices)
        : this(countsCost)
    {
        _prices = prices;
        _pricedPeriods = [.. prices.Keys.Where(catalogue.IsPeriod).Order()];
        _prefixSums = new double[_pricedPeriods.Length + 1];
        for (int i = 0; i < _pricedPeriods.Length; i++)
            _prefixSums[i + 1] = _prefixSums[i] + prices[_pricedPeriods[i]];
    }

    public static ResourcePrices CostOnly { get; } = new(countsCost: true);

    /// <summary>The node's share of the price of any chain through it. Like a cost, a stop is a difference.</summary>
    public double Of(in SlotNode node, SlotCatalogue catalogue)
    {
        double price = (countsCost ? node.Cost : 0) + PriceOf(node.Slot);
        if (_pricedPeriods.Length == 0)
            return price;
        ref SlotRun run = ref catalogue.Runs[node.Slot];
        double atFrom = SumBefore(run.AtFrom.End) - (node.IsFirst ? SumBefore(run.AtFrom.First) : 0);
        double atTo = (node.IsLast ? SumBefore(run.AtTo.End) : 0) - SumBefore(run.AtTo.First);
        return price + atFrom + atTo;
    }

    public double Of(SlotChain chain) => OwnCost(chain) + chain.Resources.Sum(PriceOf);

    /// <summary>Whether any of the chain's resources has a price.</summary>
    public bool Touch(SlotChain chain) => Of(chain) != OwnCost(chain);

    private long OwnCost(SlotChain chain) => countsCost ? chain.Cost : 0;

    private double PriceOf(int resource) => _prices.GetValueOrDefault(resource);

    private double SumBefore(int period)
    {
        int found = Array.BinarySearch(_pricedPeriods, period);
        return _prefixSums[found < 0 ? ~found : found];
    }
}
