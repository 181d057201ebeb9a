using Railgap.Solving;

namespace Railgap.Dispatching;

/// <summary>How long and how widely to search. The search has no settings of its own: it takes its scales from the problem.</summary>
public sealed record DispatchOptions : SearchOptions
{
    /// <summary>Ends the search after this many rounds, for runs that must not depend on the clock.</summary>
    internal int MostRounds { get; init; } = int.MaxValue;

    /// <summary>False leaves out the exact model, so that the search can be judged alone.</summary>
    internal bool Proves { get; init; } = true;

    /// <summary>The solver's share of a time limit that covers a whole run. Checking and writing a plan take a fraction of the time that reading its problem did.</summary>
    internal DispatchOptions After(TimeSpan startUp, TimeSpan reading)
    {
        TimeSpan left = TimeLimit - startUp - reading,
            toFinish = (reading / 2) + TimeSpan.FromSeconds(0.15);
        // Never negative, since -1 ms stands for no limit.
        return this with
        {
            TimeLimit =
                left > 2 * toFinish ? left - toFinish
                : left > TimeSpan.Zero ? left / 2
                : TimeSpan.Zero,
        };
    }
}
