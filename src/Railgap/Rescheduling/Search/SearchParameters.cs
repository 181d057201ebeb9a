namespace Railgap.Rescheduling.Search;

/// <summary>
/// The tuning of the rescheduling search. Work is counted in steps (see <see cref="Scheduling.WorkCounter"/>), and a
/// typical cost is the mean delay of the disturbed trains in the best plan so far. None of these affects what is
/// proven.
/// </summary>
internal sealed record SearchParameters
{
    public static readonly SearchParameters Tuning = new();

    private const long Minute = 60_000;

    /// <summary>What each worker does for an effort of 1: about a second of one core.</summary>
    public long StepsPerEffort { get; init; } = 25_000_000;

    /// <summary>How long a tree search runs before it lets its caller look at the clock.</summary>
    public long StepsBetweenPauses { get; init; } = 20_000;

    /// <summary>A typical cost before any plan is known: ten minutes at ten stations.</summary>
    public long GuessedCost { get; init; } = 10 * 10 * Minute;

    /// <summary>The trains this soon after the works belong to their episode, since they meet the backlog.</summary>
    public long Recovery { get; init; } = 90 * Minute;

    /// <summary>The beam of the first pass. Each pass doubles it, up to <see cref="MostWidth"/>.</summary>
    public int FirstWidth { get; init; } = 4;

    /// <summary>Comparing states takes time with the square of this.</summary>
    public int MostWidth { get; init; } = 4096;

    /// <summary>How many of the last trains a beam compares its states on; about one cycle of a single line.</summary>
    public int BeamMemory { get; init; } = 4;

    /// <summary>Times this close count as equal, so that states which differ by seconds do not fill the beam.</summary>
    public long BeamTolerance { get; init; } = Minute;

    /// <summary>How many typical costs above the best a state may be, for each doubling of the beam.</summary>
    public double BeamSlack { get; init; } = 0.75;

    /// <summary>
    /// How often inserting a train may leave the cheapest way. More mostly finds variants of one order.
    /// </summary>
    public int BeamDiscrepancies { get; init; } = 2;

    /// <summary>For how many layers a state keeps the order that it gave its trains.</summary>
    public int OrderMemory { get; init; } = 12;

    /// <summary>The work for inserting a train into one state of a beam.</summary>
    public long StepsPerState { get; init; } = 100_000;

    /// <summary>The same, when a first plan can find no other way.</summary>
    public long StepsForLastResort { get; init; } = 1_000_000;

    /// <summary>An outline's beam against that of its pass. The works alone are cheap to search widely.</summary>
    public int OutlineWidening { get; init; } = 4;

    /// <summary>
    /// What the pass's beam is divided by for a plan on an outline, where the order is decided already.
    /// </summary>
    public int OutlineNarrowing { get; init; } = 2;

    /// <summary>The fewest trains in a stretch that is built anew: enough to change how they are batched.</summary>
    public int ShortestStretch { get; init; } = 8;

    /// <summary>The most: about a rush hour.</summary>
    public int LongestStretch { get; init; } = 24;

    /// <summary>The work on stretches in each pass, against that on the whole episode.</summary>
    public double StretchShare { get; init; } = 0.7;

    /// <summary>The annealing of a beam's result, against the work of that beam.</summary>
    public double PolishShare { get; init; } = 2;

    /// <summary>The annealing of the best plan at the end of a pass, against the work of that pass.</summary>
    public double AnnealShare { get; init; } = 1;

    /// <summary>The most that an annealing step may lose, in typical costs. It falls to zero over a run.</summary>
    public double Temperature { get; init; } = 1;

    /// <summary>How far an annealing step may move a closure, against its duration.</summary>
    public double NudgeShare { get; init; } = 0.125;

    /// <summary>How often it tries any start instead. That suits short closures, which meet few trains.</summary>
    public double JumpChance { get; init; } = 0.4;

    /// <summary>The most trains that an annealing step takes out.</summary>
    public int MostFreed { get; init; } = 5;

    /// <summary>The most trains behind them that may fall forward.</summary>
    public int MostFollowers { get; init; } = 25;

    /// <summary>The work for putting the trains back.</summary>
    public long StepsPerRepair { get; init; } = 60_000;

    /// <summary>How often that may leave the cheapest way.</summary>
    public int RepairDiscrepancies { get; init; } = 2;

    /// <summary>Each way's cost is multiplied by up to one more than this, so that steps differ.</summary>
    public double RankNoise { get; init; } = 1;

    /// <summary>
    /// The work on one group in the first round of the proof by groups. Each round has four times more.
    /// </summary>
    public long FirstStepsPerGroup { get; init; } = 200_000;

    /// <summary>A relaxed programme that is ahead of another way to a bound gets this many times its work.</summary>
    public int LeaderShare { get; init; } = 5;

    /// <summary>How many violations an exact search compares before it branches on the costliest.</summary>
    public int ViolationsCompared { get; init; } = 12;

    /// <summary>The work for inserting a train into one state of the relaxed programme.</summary>
    public long StepsPerRelaxedState { get; init; } = 1_000_000;

    /// <summary>The layers without a conflict after which a train retires, at the least.</summary>
    public int RelaxedMemory { get; init; } = 2;

    /// <summary>As <see cref="BeamSlack"/>, for the relaxed programme.</summary>
    public double RelaxedSlack { get; init; } = 1;

    /// <summary>A range of starts is bounded by the works alone up to this width.</summary>
    public int WidthBeforeFullDetail { get; init; } = 32;

    /// <summary>A range of starts is split while it is wider than this share of its closure's duration.</summary>
    public double WidestRange { get; init; } = 0.1;
}
