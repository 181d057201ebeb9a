namespace Railgap.Model;

/// <summary>The running time that the trains of a revised timetable lose to braking and starting.</summary>
internal sealed class StopLosses
{
    /// <summary>A train that stops where it was to pass stands at least this long.</summary>
    public static readonly Duration ShortestStand = Duration.FromSeconds(1);

    private readonly Couplings _couplings;
    private readonly Dictionary<(string, int), (Duration Starting, Duration Braking)> _byMovement = [];

    public StopLosses(RevisedTimetable revised)
    {
        _couplings = new Couplings(revised.Planned);
        foreach (var (index, train) in revised.Planned.Trains.Index())
        {
            if (!train.LosesTimeInStops || !StandsAtPass(train, revised.Calls[index]))
                continue;
            foreach (List<Visit> route in revised.Parts(index).Select(part => revised.Route(index, part)))
            {
                foreach (var (from, to) in route.Zip(route.Skip(1)).Where(leg => !leg.First.Onward!.IsDiverted))
                    Record(_couplings.Movement(train, from.Index!.Value), Own(train, from, to));
            }
        }
    }

    /// <summary>The loss on one run. Coupled trains start and brake as the slowest of those that stop.</summary>
    public Duration On(Train train, Visit from, Visit to)
    {
        var (starting, braking) = from.Onward!.IsDiverted
            ? Own(train, from, to)
            : _byMovement.GetValueOrDefault(_couplings.Movement(train, from.Index!.Value));
        return starting + braking;
    }

    private static bool StandsAtPass(Train train, IReadOnlyList<RevisedCall> rows) =>
        train.Calls.Zip(rows).Any(call => call.First.IsPass && call.Second.Departure > call.Second.Arrival);

    private static (Duration Starting, Duration Braking) Own(Train train, Visit from, Visit to) =>
        (from.IsUnplannedStop ? train.Starting : Duration.Zero, to.IsUnplannedStop ? train.Braking : Duration.Zero);

    private void Record((string, int) movement, (Duration Starting, Duration Braking) loss)
    {
        var (starting, braking) = _byMovement.GetValueOrDefault(movement);
        _byMovement[movement] = (Duration.Max(starting, loss.Starting), Duration.Max(braking, loss.Braking));
    }
}
