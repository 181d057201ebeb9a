namespace Railgap.Freight.Routing;

/// <summary>One of the two stages: leave out the fewest trains, or pay the least while leaving out no more than a given number.</summary>
internal readonly record struct Goal(bool CountsCost, int MostLeftOut)
{
    public static Goal MostTrains => new(false, 0);

    public static Goal LeastCost(int mostLeftOut) => new(true, mostLeftOut);

    public bool NeedsEveryTrain => CountsCost && MostLeftOut == 0;

    public long ValueOf(Allocation plan) => CountsCost ? plan.Cost : plan.LeftOut;
}
