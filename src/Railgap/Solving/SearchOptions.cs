namespace Railgap.Solving;

/// <summary>How long and how widely a search may run. Cancelling a search returns its best plan so far.</summary>
public record SearchOptions
{
    /// <summary>
    /// When to stop improving; 10 seconds by default. <see cref="Timeout.InfiniteTimeSpan"/> becomes the longest limit,
    /// 30 days.
    /// </summary>
    public TimeSpan TimeLimit
    {
        get;
        init => field = value == Timeout.InfiniteTimeSpan || value > Deadline.Longest ? Deadline.Longest : value;
    } = TimeSpan.FromSeconds(10);

    /// <summary>Chooses the search's random decisions.</summary>
    public int Seed { get; init; }

    /// <summary>How many threads to use; one for each core by default.</summary>
    public int Threads
    {
        get;
        init => field = Math.Max(1, value);
    } = Environment.ProcessorCount;
}
