using Railgap.Model;

namespace Railgap.Insertion.Timing;

/// <summary>A train or a locomotive as something that takes time to pass over edges. Times are milliseconds.</summary>
internal sealed class Vehicle(StationLayout layout, decimal length, Speed speed, ReleaseRule rule)
{
    // Decimal division is slow beside the rest of a search, so each edge is worked out once.
    private readonly long[] _runningTimes = new long[layout.Edges.Count];

    public decimal Length => length;

    public Speed Speed => speed;

    /// <summary>The time to move by its own length.</summary>
    public long ClearingTime { get; } = speed.TimeFor(length).Milliseconds;

    public decimal Metres(int edge) => layout.Edges[edge].Length!.Value;

    public long TimeFor(decimal metres) => speed.TimeFor(metres).Milliseconds;

    public long RunningTime(int edge)
    {
        if (_runningTimes[edge] == 0)
            _runningTimes[edge] = TimeFor(Metres(edge));
        return _runningTimes[edge];
    }

    /// <summary>
    /// Whether a tail that must still move this far stays put while the head waits at the end of the edge.
    /// </summary>
    public bool TailOutlasts(decimal metres, int edge) => rule == ReleaseRule.Tail && metres > Metres(edge);

    /// <summary>
    /// Applies the <see cref="ReleaseRule"/>. The edge at <paramref name="index"/> is free again <c>After</c>
    /// milliseconds after the head has left the first <c>EdgesPassed</c> edges of the path.
    /// </summary>
    public (int EdgesPassed, long After) Release(ReadOnlySpan<int> edges, int index)
    {
        decimal rest = length;
        int passed = index + 1;
        while (passed < edges.Length && TailOutlasts(rest, edges[passed]))
            rest -= Metres(edges[passed++]);
        return (passed, passed == index + 1 ? ClearingTime : TimeFor(rest));
    }
}
