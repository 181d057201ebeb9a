using Railgap.Freight.Chains;

namespace Railgap.Freight.Search;

/// <summary>
/// A lower bound from prices: what the trains and closures pay when each chooses freely, less the price of all the room
/// that there is. It holds for any prices that are not negative, so it does not rest on the accuracy of the solver
/// that proposed them. A plan exceeds it by at least what any one train pays above its least.
/// </summary>
internal sealed class LagrangianBound
{
    // Together they exceed the rounding errors in the sums.
    private const double AbsoluteTolerance = 1e-6;
    private const double RelativeTolerance = 1e-11;

    /// <summary>The least that each train can pay, by running or by staying out.</summary>
    private readonly double[] _leastPaid;
    private readonly double _tolerance;

    /// <param name="stage">What is bounded.</param>
    /// <param name="duals">The prices.</param>
    /// <param name="cheapest">What each train's cheapest chain costs at those prices.</param>
    public LagrangianBound(FreightStage stage, MasterDuals duals, double[] cheapest)
    {
        Stage = stage;
        Prices = duals.Prices;
        LeftOutPrice = stage.CountsCost ? duals.LeftOutPrice : 1;
        _leastPaid = stage.NeedsEveryTrain
            ? cheapest
            : Array.ConvertAll(cheapest, price => Math.Min(price, LeftOutPrice));

        double paid = _leastPaid.Sum() + duals.ClosuresPay;
        double refund = duals.PriceOfAllRoom + (LeftOutPrice * stage.MostLeftOut);
        Value = paid - refund;
        _tolerance = AbsoluteTolerance + (RelativeTolerance * (paid + refund));
    }

    public FreightStage Stage { get; }

    public ResourcePrices Prices { get; }

    /// <summary>What a train pays for not running.</summary>
    public double LeftOutPrice { get; }

    /// <summary>The bound before rounding.</summary>
    public double Value { get; }

    public long Bound => RoundUp(Value);

    /// <summary>The bound with no prices: the cheapest trains, each as if it were alone.</summary>
    public static LagrangianBound WithoutPrices(AllocationProblem problem, FreightStage stage)
    {
        double[] alone = Array.ConvertAll(problem.Alone, chain => stage.CountsCost ? (double)chain.Cost : 0);
        double leftOutPrice = stage.MostLeftOut == 0 ? 0 : alone.OrderDescending().ElementAt(stage.MostLeftOut - 1);
        var duals = new MasterDuals(new ResourcePrices(stage.CountsCost), leftOutPrice);
        return new LagrangianBound(stage, duals, alone);
    }

    /// <summary>The cost bound when that many trains may be left out.</summary>
    public long BoundLeavingOut(int most)
    {
        if (most <= Stage.MostLeftOut)
            return Bound;
        return Stage.NeedsEveryTrain ? 0 : RoundUp(Value - (LeftOutPrice * (most - Stage.MostLeftOut)));
    }

    /// <summary>
    /// Whether a plan whose value is at most <paramref name="most"/> could have this train pay that price.
    /// </summary>
    public bool Allows(int train, double price, long most) =>
        Value + price - _leastPaid[train] <= most + (2 * _tolerance);

    private long RoundUp(double value) => (long)Math.Ceiling(Math.Max(0, value - _tolerance));
}
