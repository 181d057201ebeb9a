namespace Railgap.Inference.Topology;

/// <summary>Which stations the stopping patterns name, and at which of them every train starts or ends.</summary>
internal sealed class StationRoles
{
    private readonly bool[] _isServed;
    private readonly bool[] _isRunThrough;

    public StationRoles(int stations, IReadOnlyList<StoppingPattern> patterns)
    {
        _isServed = new bool[stations];
        _isRunThrough = new bool[stations];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 0; i < stops.Count; i++)
            {
                _isServed[stops[i].Station] = true;
                _isRunThrough[stops[i].Station] |= i > 0 && i < stops.Count - 1;
            }
        }
    }

    public bool IsServed(int station) => _isServed[station];

    public bool IsTerminus(int station) => _isServed[station] && !_isRunThrough[station];
}
