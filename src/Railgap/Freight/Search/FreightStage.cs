namespace Railgap.Freight.Search;

/// <summary>
/// One stage of the lexicographic objective: leave out the fewest trains, or pay the least while leaving out no more
/// than a given number.
/// </summary>
internal readonly record struct FreightStage(bool CountsCost, int MostLeftOut)
{
    public static FreightStage MostTrains => new(CountsCost: false, MostLeftOut: 0);

    public bool NeedsEveryTrain => CountsCost && MostLeftOut == 0;

    public static FreightStage LeastCost(int mostLeftOut) => new(CountsCost: true, mostLeftOut);

    public long ValueOf(SlotAllocation plan) => CountsCost ? plan.Cost : plan.LeftOut;
}

/// <summary>How far a search goes.</summary>
internal enum FreightAim
{
    /// <summary>As many trains as possible, then the least cost.</summary>
    Best,

    /// <summary>Only the number of trains.</summary>
    Count,

    /// <summary>The least cost of running every train, or the proof that they cannot all run.</summary>
    AllOrNone,
}
