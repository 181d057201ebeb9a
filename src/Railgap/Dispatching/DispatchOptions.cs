using Railgap.Solving;

namespace Railgap.Dispatching;

/// <summary>How long and how widely to search. The search takes its scales from the problem.</summary>
public sealed record DispatchOptions : SearchOptions
{
    private static readonly TimeSpan TimeToExit = TimeSpan.FromSeconds(0.15);

    /// <summary>Ends the search after this many rounds, for runs that must not depend on the clock.</summary>
    internal int MostRounds { get; init; } = int.MaxValue;

    /// <summary>False leaves out the exact model, so that the search can be judged alone.</summary>
    internal bool Proves { get; init; } = true;

    /// <summary>The solver's share of a time limit that covers a whole run.</summary>
    internal DispatchOptions After(TimeSpan startUp, TimeSpan reading)
    {
        TimeSpan left = TimeLimit - startUp - reading;
        // Never negative, since -1 ms stands for no limit.
        if (left <= TimeSpan.Zero)
            return this with { TimeLimit = TimeSpan.Zero };

        // Checking and writing a plan take less than half of the time that reading its problem did.
        TimeSpan toFinish = (reading / 2) + TimeToExit;
        return this with { TimeLimit = left > 2 * toFinish ? left - toFinish : left / 2 };
    }
}
