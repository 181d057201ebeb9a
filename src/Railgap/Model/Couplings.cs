namespace Railgap.Model;

/// <summary>Which legs are one movement, and which calls share a station track, through coupling.</summary>
internal sealed class Couplings
{
    private readonly Dictionary<(string Train, int Index), (string, int)> _legs = [];
    private readonly Dictionary<(string Train, int Index), (string, int)> _calls = [];
    private readonly HashSet<(string Train, int Index)> _coupled = [];

    public Couplings(Timetable timetable)
    {
        foreach (Leg leg in timetable.Legs())
        {
            if (timetable.Partner(leg) is not { } partner)
                continue;
            _coupled.UnionWith([(leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index)]);
            Join(_legs, (leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            Join(_calls, (leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            Join(_calls, (leg.Train.Id, leg.Index + 1), (partner.Train.Id, partner.Index + 1));
        }
    }

    /// <summary>A key that is equal for legs run coupled.</summary>
    public (string, int) Movement(Leg leg) => Movement(leg.Train, leg.Index);

    public (string, int) Movement(Train train, int leg) => Root(_legs, (train.Id, leg));

    /// <summary>Whether another train runs this leg with it.</summary>
    public bool IsCoupled(Leg leg) => _coupled.Contains((leg.Train.Id, leg.Index));

    /// <summary>A key that is equal for calls of trains that arrive or leave coupled.</summary>
    public (string, int) Berth(Train train, int call) => Root(_calls, (train.Id, call));

    private static (string, int) Root(Dictionary<(string, int), (string, int)> links, (string, int) key)
    {
        while (links.TryGetValue(key, out var next))
            key = next;
        return key;
    }

    private static void Join(Dictionary<(string, int), (string, int)> links, (string, int) a, (string, int) b)
    {
        (a, b) = (Root(links, a), Root(links, b));
        if (a != b)
            links[a] = b;
    }
}
