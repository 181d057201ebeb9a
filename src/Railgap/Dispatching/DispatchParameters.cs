namespace Railgap.Dispatching;

/// <summary>
/// Every tuning number of the dispatching search. They were chosen on DISPLIB's congested problems. So that they carry
/// over to others, times are multiples of <see cref="Plans.OperationGraph.BlockingTime"/> and costs are multiples of
/// <see cref="Plans.OperationGraph.BlockingCost"/>, unless a comment names another unit.
/// </summary>
internal sealed record DispatchParameters
{
    // Rounds

    /// <summary>The first round is short, so that a good plan exists whenever the search is stopped.</summary>
    public double FirstMovesPerTrain { get; init; } = 20;

    /// <summary>Rounds grow quickly up to this length. Beyond it, a fresh start gains more than a longer one.</summary>
    public double AmpleMovesPerTrain { get; init; } = 300;

    /// <summary>The factor from one round's length to the next, before and after that length.</summary>
    public (double Early, double Late) RoundGrowth { get; init; } = (4, 1.1);

    /// <summary>The last part of the time limit, which goes to perturbing the best plan.</summary>
    public double ShareForBestPlan { get; init; } = 0.25;

    // The first plan

    /// <summary>After this many orders of the trains have failed, the exact model is asked.</summary>
    public int AttemptsPerStart { get; init; } = 200;

    /// <summary>How far a train may push others at first. If it finds no path so, it tries none and then any.</summary>
    public long FirstPlanPush { get; init; } = 2;

    /// <summary>The weight of other trains' costs in the first attempt.</summary>
    public double FirstPlanPushWeight { get; init; } = 2;

    /// <summary>Later attempts draw that weight, so that they end differently.</summary>
    public LogUniform RestartPushWeight { get; init; } = new(0.1, 10);

    // Which trains a move takes out

    /// <summary>Larger moves are slow and are seldom kept.</summary>
    public int MostTrainsPerMove { get; init; } = 10;

    /// <summary>High, because most gains need two trains to change places.</summary>
    public double ChanceOfSecondTrain { get; init; } = 0.85;

    /// <summary>The chance of each train after the second.</summary>
    public double ChanceOfFurtherTrain { get; init; } = 0.55;

    /// <summary>The moves that start at a wait which causes a cost. The others start at any train.</summary>
    public double ShareAtWaits { get; init; } = 0.7;

    /// <summary>Of those, the moves that take all their trains from the queue of that wait.</summary>
    public double ShareFromOneQueue { get; init; } = 0.3;

    /// <summary>Of those, the moves that favour neighbours at about the time of that wait.</summary>
    public double ShareNearTheWait { get; init; } = 0.5;

    /// <summary>At this distance from the wait, a neighbour is half as likely to be drawn.</summary>
    public double NearTime { get; init; } = 2;

    /// <summary>How much likelier a neighbour is when one of the two trains waits for the other.</summary>
    public double WaitingWeight { get; init; } = 10;

    /// <summary>A late operation is drawn from this many, with the costlier ones likelier.</summary>
    public int LateOperationsCompared { get; init; } = 8;

    /// <summary>Ends the look for them in a plan where few operations are late.</summary>
    public int MostOperationsSampled { get; init; } = 1000;

    // How a move puts them back. Each move draws its settings, since no one setting suits every conflict.

    /// <summary>The moves in which the other trains first close up into the freed time.</summary>
    public double ShareClosingUp { get; init; } = 0.2;

    /// <summary>In the other moves the gains show only at the end, so the cost may rise this much meanwhile.</summary>
    public double Overshoot { get; init; } = 2;

    /// <summary>The moves that use free intervals only.</summary>
    public double ShareNotPushing { get; init; } = 0.05;

    /// <summary>The moves that prefer a train's old path among equally good ones.</summary>
    public double ShareKeepingPaths { get; init; } = 0.7;

    /// <summary>How far a train may push another past its deadline.</summary>
    public LogUniform LongestPush { get; init; } = new(0.5, 2.5);

    /// <summary>The weight of other trains' costs. It is at least 1, because their estimate is too low.</summary>
    public LogUniform PushWeight { get; init; } = new(1, 4);

    // The path search

    /// <summary>Bounds the time and memory of one search.</summary>
    public int MostLabels { get; init; } = 500_000;

    /// <summary>
    /// A train with hours to spare may be pushed this many times further than one without, but not so far that every
    /// place in a queue is tried.
    /// </summary>
    public double FreePushFactor { get; init; } = 15;

    /// <summary>Labels whose costs differ by less than this many seconds of delay count as equal.</summary>
    public double DominanceTolerance { get; init; } = 0.5;

    /// <summary>Prefers the earlier of two equal labels. In seconds of delay for each second.</summary>
    public double LatenessTieBreak { get; init; } = 0.01;

    /// <summary>Then prefers the one nearer to the train's end. In seconds of delay for each operation.</summary>
    public double StepTieBreak { get; init; } = 1e-4;

    // Annealing

    /// <summary>The temperature falls geometrically from this over a round.</summary>
    public double FirstTemperature { get; init; } = 0.4;

    /// <summary>Where that fall ends. It is also the temperature of the repair after a perturbation.</summary>
    public double LastTemperature { get; init; } = 0.03;

    /// <summary>
    /// Over this last part of a round the temperature is brought to zero. Otherwise a large plan would always be a
    /// little worse than its best somewhere.
    /// </summary>
    public double QuenchShare { get; init; } = 0.125;

    // Perturbation

    /// <summary>The first train of a perturbation has little regard for the others.</summary>
    public LogUniform PerturbationPushWeight { get; init; } = new(0.05, 1);

    /// <summary>It may also push them further.</summary>
    public LogUniform PerturbationPush { get; init; } = new(1, 6);

    /// <summary>The most that a perturbation may add to the cost before its repair.</summary>
    public double WorstPerturbation { get; init; } = 10;

    /// <summary>The repair ends after this many moves in a row without a gain.</summary>
    public int RepairPatience { get; init; } = 30;

    /// <summary>The temperature at which the repaired plan is accepted or refused.</summary>
    public double PerturbationTemperature { get; init; } = 0.05;

    // The bound

    /// <summary>The bound gets a turn when two rounds end at one cost, and at least this often.</summary>
    public int MostRoundsBetweenProofs { get; init; } = 10;

    /// <summary>A turn lasts this long, plus as long as the search has run.</summary>
    public TimeSpan ShortestProof { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Loading CP-SAT cannot be interrupted, so no turn begins with less time left than this.</summary>
    public TimeSpan SolverLoadingTime { get; init; } = TimeSpan.FromSeconds(0.4);

    /// <summary>A group is searched alone first: the better its plan, the smaller its exact model.</summary>
    public double GroupMovesPerTrain { get; init; } = 20;

    /// <summary>A model with more pairs of competing operations is not built.</summary>
    public int MostModelPairs { get; init; } = 100_000;

    /// <summary>On a hopeless group, CP-SAT can take gigabytes within a minute.</summary>
    public long MostProofBytes { get; init; } = 800L << 20;
}

/// <summary>A range from which numbers are drawn so that their logarithms are spread evenly.</summary>
internal readonly record struct LogUniform(double Low, double High)
{
    public double Draw(Random random) => Low * Math.Pow(High / Low, random.NextDouble());
}
