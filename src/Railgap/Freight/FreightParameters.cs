namespace Railgap.Freight;

/// <summary>
/// Every tuning number of the freight search. They change its speed, and no bound or proof rests on them.
/// </summary>
internal sealed record FreightParameters
{
    public static FreightParameters Default { get; } = new();

    /// <summary>The share of a group's time for proving how many trains run, while its cost is open too.</summary>
    public double ShareForTrainCount { get; init; } = 0.6;

    /// <summary>The share of the time left for one column generation, so that a dive can still follow.</summary>
    public double ShareForRelaxation { get; init; } = 0.5;

    /// <summary>The share of the time left for that dive.</summary>
    public double ShareForDive { get; init; } = 0.4;

    /// <summary>
    /// What the master problem pays for leaving out one train too many, in multiples of the costliest chain. It steers
    /// the search towards running every train.
    /// </summary>
    public double LeftOutPenalty { get; init; } = 50;

    /// <summary>A dive costs several relaxations, so branch and bound makes one only so often.</summary>
    public int BranchesPerDive { get; init; } = 8;

    /// <summary>
    /// With no more nodes than this in play, CP-SAT settles a whole branch sooner than halving it would.
    /// </summary>
    public int MostNodesForLeaf { get; init; } = 500;

    /// <summary>
    /// CP-SAT first looks for plans within this fraction of the gap above the bound, where the shortlist is shortest,
    /// and then widens. The last must be 1, the whole gap.
    /// </summary>
    public IReadOnlyList<int> GapDivisors { get; init; } = [32, 4, 1];

    /// <summary>CP-SAT solves this many nodes quickly, so a shorter list is not worth a round of its own.</summary>
    public int SmallShortlist { get; init; } = 800;

    /// <summary>Nor is a list that the whole gap would make no more than this many times as long.</summary>
    public double SmallShortlistGrowth { get; init; } = 1.5;

    /// <summary>The share of the time left for a round that covers only a part of the gap.</summary>
    public double ShareForNarrowRound { get; init; } = 0.4;

    /// <summary>
    /// A longer sum in the CP-SAT model gets a variable of its own, so that the model grows linearly.
    /// </summary>
    public int LongestSum { get; init; } = 12;

    /// <summary>The share of the time limit that the reasons for trains left out may take on top of it.</summary>
    public double ShareForReasons { get; init; } = 0.2;

    /// <summary>They get at least this long, however short the limit.</summary>
    public TimeSpan LeastTimeForReasons { get; init; } = TimeSpan.FromSeconds(2);
}
