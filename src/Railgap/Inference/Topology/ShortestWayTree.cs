namespace Railgap.Inference.Topology;

/// <summary>The stations that a search from one station has reached, and the shortest way to each.</summary>
internal sealed class ShortestWayTree
{
    private readonly Dictionary<int, (int Previous, double Metres)> _reached = [];

    public IEnumerable<(int Station, double Metres)> Reached => _reached.Select(end => (end.Key, end.Value.Metres));

    public bool TryAdd(int station, int previous, double metres) => _reached.TryAdd(station, (previous, metres));

    /// <summary>From the start to a station, ends included; null if it was not reached.</summary>
    public int[]? WayTo(int station)
    {
        Stack<int> way = [];
        while (_reached.TryGetValue(station, out var step))
        {
            way.Push(station);
            station = step.Previous;
        }
        return way.Count == 0 ? null : [.. way];
    }
}
