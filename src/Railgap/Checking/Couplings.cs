using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Which legs are one movement, and which calls share a station track, because their trains are coupled.</summary>
internal sealed class Couplings
{
    private readonly Dictionary<(string Train, int Index), (string, int)> _legs = [];
    private readonly Dictionary<(string Train, int Index), (string, int)> _calls = [];

    public Couplings(Timetable timetable)
    {
        foreach (Leg leg in timetable.Legs())
        {
            if (timetable.Partner(leg) is not { } partner)
                continue;
            Join(_legs, (leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            Join(_calls, (leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            Join(_calls, (leg.Train.Id, leg.Index + 1), (partner.Train.Id, partner.Index + 1));
        }
    }

    /// <summary>A key that is equal for legs run coupled.</summary>
    public (string, int) Movement(Leg leg) => Root(_legs, (leg.Train.Id, leg.Index));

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
