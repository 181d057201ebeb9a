using Railgap.Model;

namespace Railgap.Programmes;

/// <summary>The numbers that trade a programme's cost against the time that it takes to plan.</summary>
internal static class ProgrammeTuning
{
    /// <summary>Besides each day's best, the starts kept for a work. They matter when its range is short.</summary>
    public const int ExtraStarts = 30;

    /// <summary>How often starts are solved and the dates chosen again. Each round is one wait on a cluster.</summary>
    public const int PricingRounds = 3;

    /// <summary>The most starts of one work that are solved in a round.</summary>
    public const int StartsPerRound = 2;

    /// <summary>The most works that are dated again together. CP-SAT settles this many in milliseconds.</summary>
    public const int RedatedTogether = 10;

    /// <summary>CP-SAT's limit for that, in its own counted seconds, so that the load does not matter.</summary>
    public const double RedatingWork = 0.2;

    /// <summary>A work is dated again only if it could save more than this, in seconds.</summary>
    public const decimal LeastGain = 30;

    /// <summary>A possession gains at most one work in each round.</summary>
    public const int BundlingRounds = 4;

    /// <summary>How often the dates are chosen afresh because works proved dearer together than apart.</summary>
    public const int Revisions = 2;

    /// <summary>How much dearer that must be. Less may be no more than the noise of the search.</summary>
    public const decimal DearerTogether = 1.1m;

    /// <summary>A work is left out after it had no plan at this many starts beside the others.</summary>
    public const int FailuresPerWork = 3;

    /// <summary>How often a plan is solved again with more trains, before it counts as not found.</summary>
    public const int Widenings = 12;

    /// <summary>How much delay, beyond any wait for the works to end, a first choice of trains allows for.</summary>
    public static readonly Duration KnockOnDelay = Duration.FromMinutes(45);

    /// <summary>A train that may be cancelled is seldom held for longer than this.</summary>
    public static readonly Duration LongestUsefulWait = Duration.FromHours(2);

    /// <summary>The delay guessed for a train that loses its track or platform while another stays open.</summary>
    public static readonly Duration TrackChangeDelay = Duration.FromSeconds(5);
}
