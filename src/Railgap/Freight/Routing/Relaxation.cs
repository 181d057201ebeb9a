namespace Railgap.Freight.Routing;

/// <summary>
/// A lower bound from tolls: what the trains and closures pay when each chooses freely, less the tolls on all the room there is.
/// It holds for any tolls that are not negative, so it does not rest on the accuracy of the solver that proposed them.
/// A plan exceeds it by at least what any one train pays above its least.
/// </summary>
/// <param name="Goal">What is bounded.</param>
/// <param name="Prices">The tolls.</param>
/// <param name="Least">The least that each train can pay.</param>
/// <param name="LeavingOut">What a train pays for not running.</param>
/// <param name="Value">The bound before rounding.</param>
/// <param name="Tolerance">More than the rounding errors in these sums.</param>
internal sealed record Relaxation(
    Goal Goal,
    Prices Prices,
    double[] Least,
    double LeavingOut,
    double Value,
    double Tolerance
)
{
    public long Bound => (long)Math.Ceiling(Math.Max(0, Value - Tolerance));

    /// <summary>The cost bound when that many trains may be left out.</summary>
    public long BoundLeavingOut(int most) =>
        most <= Goal.MostLeftOut ? Bound
        : Goal.NeedsEveryTrain ? 0
        : (this with { Value = Value - LeavingOut * (most - Goal.MostLeftOut) }).Bound;

    /// <summary>The bound with no tolls: the cheapest trains, each as if it were alone.</summary>
    public static Relaxation Untolled(Contest contest, Goal goal)
    {
        double[] alone = Array.ConvertAll(contest.Alone, chain => goal.CountsCost ? (double)chain.Cost : 0);
        double leavingOut = goal.MostLeftOut == 0 ? 0 : alone.OrderDescending().ElementAt(goal.MostLeftOut - 1);
        return Of(goal, new Prices(goal.CountsCost), alone, leavingOut, closuresPay: 0, roomIsWorth: 0);
    }

    public static Relaxation Of(
        Goal goal,
        Prices prices,
        double[] cheapest,
        double leavingOut,
        double closuresPay,
        double roomIsWorth
    )
    {
        if (!goal.CountsCost)
            leavingOut = 1;
        double[] least = goal.NeedsEveryTrain
            ? cheapest
            : Array.ConvertAll(cheapest, price => Math.Min(price, leavingOut));
        double paid = least.Sum() + closuresPay,
            refund = roomIsWorth + leavingOut * goal.MostLeftOut;
        return new Relaxation(goal, prices, least, leavingOut, paid - refund, 1e-6 + 1e-11 * (paid + refund));
    }

    /// <summary>Whether a plan whose value is at most <paramref name="most"/> could have this train pay that price.</summary>
    public bool Allows(int train, double price, long most) => Value + price - Least[train] <= most + 2 * Tolerance;
}
