namespace Railgap.Model;

/// <summary>Which legs are one movement, and which calls share a station track, through coupling.</summary>
internal sealed class Couplings
{
    private readonly KeyGroups<(string Train, int Index)> _legs = new();
    private readonly KeyGroups<(string Train, int Index)> _calls = new();
    private readonly ILookup<(string, int), Leg> _byMovement;

    public Couplings(Timetable timetable)
    {
        List<Leg> coupled = [];
        var coupling = timetable.Trains.Where(train => train.Calls.Any(call => call.CoupledTo is not null));
        foreach (Leg leg in coupling.SelectMany(timetable.Legs))
        {
            if (timetable.Partner(leg) is not { } partner)
                continue;
            coupled.AddRange(leg, partner);
            _legs.Join((leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            _calls.Join((leg.Train.Id, leg.Index), (partner.Train.Id, partner.Index));
            _calls.Join((leg.Train.Id, leg.Index + 1), (partner.Train.Id, partner.Index + 1));
        }
        _byMovement = coupled.DistinctBy(leg => (leg.Train.Id, leg.Index)).ToLookup(Movement);
    }

    /// <summary>A key that is equal for legs run coupled.</summary>
    public (string, int) Movement(Leg leg) => Movement(leg.Train, leg.Index);

    public (string, int) Movement(Train train, int leg) => _legs.Of((train.Id, leg));

    /// <summary>A key that is equal for calls of trains that arrive or leave coupled.</summary>
    public (string, int) Berth(Train train, int call) => _calls.Of((train.Id, call));

    /// <summary>Whether another train runs this leg with it.</summary>
    public bool IsCoupled(Leg leg) => _byMovement.Contains(Movement(leg));

    /// <summary>The leg and those that are coupled with it.</summary>
    public IEnumerable<Leg> Formation(Leg leg) => _byMovement[Movement(leg)].DefaultIfEmpty(leg);

    /// <summary>Whether some train takes part in both movements, which then cannot be in each other's way.</summary>
    public bool ShareTrain(Leg a, Leg b) =>
        a.Train.Id == b.Train.Id
        || (_byMovement.Count > 0 && Formation(a).Any(x => Formation(b).Any(y => x.Train.Id == y.Train.Id)));
}
