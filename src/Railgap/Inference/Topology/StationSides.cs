namespace Railgap.Inference.Topology;

/// <summary>
/// Which end of a station each neighbour lies at. A train that runs through shows that the timing points before and
/// after it lie at opposite ends.
/// </summary>
internal sealed class StationSides
{
    /// <summary>A forest of each station's neighbours. An entry says whether one lies opposite its parent.</summary>
    private readonly Dictionary<(int Station, int Neighbour), (int Parent, bool IsOpposite)> _parents = [];

    public StationSides(IEnumerable<StoppingPattern> patterns)
    {
        Dictionary<(int Before, int Station, int After, bool Reverses), int> shortestDwell = [];
        foreach (var (stops, _) in patterns)
        {
            for (int i = 1; i + 1 < stops.Count; i++)
            {
                var turn = (
                    stops[i - 1].Station,
                    stops[i].Station,
                    stops[i + 1].Station,
                    stops[i].Onward?.Reverses == true
                );
                int dwell = stops[i].Departure - stops[i].Arrival ?? 0;
                shortestDwell[turn] = Math.Min(dwell, shortestDwell.GetValueOrDefault(turn, dwell));
            }
        }
        // A train that stands for long may have reversed unmarked, so quicker ones count first.
        foreach (var ((before, station, after, reverses), _) in shortestDwell.OrderBy(turn => turn.Value))
            Relate(station, before, after, areOpposite: !reverses);
    }

    /// <summary>Null where no train shows it.</summary>
    public bool? AreOpposite(int station, int neighbour, int other)
    {
        var (a, b) = (Root(station, neighbour), Root(station, other));
        return a.Root == b.Root ? a.IsOpposite != b.IsOpposite : null;
    }

    /// <summary>Notes how two neighbours lie, unless that is known already.</summary>
    public void Relate(int station, int neighbour, int other, bool areOpposite)
    {
        var (a, b) = (Root(station, neighbour), Root(station, other));
        if (a.Root != b.Root)
            _parents[(station, b.Root)] = (a.Root, a.IsOpposite ^ b.IsOpposite ^ areOpposite);
    }

    private (int Root, bool IsOpposite) Root(int station, int neighbour)
    {
        bool isOpposite = false;
        while (_parents.TryGetValue((station, neighbour), out var link))
            (neighbour, isOpposite) = (link.Parent, isOpposite ^ link.IsOpposite);
        return (neighbour, isOpposite);
    }
}
