namespace Railgap.Model;

/// <summary>Trains on a network. It may hold conflicts; the checker finds them.</summary>
public sealed class Timetable
{
    private readonly Dictionary<string, int> _trains;

    /// <summary>
    /// Refuses unknown stations and platforms, steps with no section, missing tracks, negative limits, couplings with
    /// no partner, and a next train that no unit could work.
    /// </summary>
    public Timetable(Network network, IEnumerable<Train> trains)
    {
        Network = network;
        Trains = [.. trains];
        _trains = Require.UniqueIds(Trains, t => t.Id, "train");
        foreach (Train train in Trains)
        {
            Require.Weight(train.Id, train.Weight);
            Require.That(
                !(train.CancelPenalty < Duration.Zero),
                $"Train '{train.Id}' has a negative cancellation penalty."
            );
            Duration?[] times = [train.Braking, train.Starting, train.MinTurnaround, train.MaxLate];
            Require.That(
                !times.Any(time => time < Duration.Zero),
                $"Train '{train.Id}' has a negative braking, starting or turnaround time, or limit on delay."
            );
            for (int i = 0; i < train.Calls.Count; i++)
                Validate(train, i);
        }
        if (UnitLinks.Faults(Trains).FirstOrDefault() is ({ } faulty, var problem))
            throw new ArgumentException($"Train '{faulty.Id}' has the next train '{faulty.NextTrain}'. {problem}");
    }

    /// <summary>Where the trains run.</summary>
    public Network Network { get; }

    /// <summary>The trains, in the order given.</summary>
    public IReadOnlyList<Train> Trains { get; }

    internal bool HasTrain(string id) => _trains.ContainsKey(id);

    internal int TrainIndex(string id) => _trains[id];

    internal Train Train(string id) => Trains[_trains[id]];

    internal Leg Leg(Train train, int index) =>
        new(train, index, Network.Between(train.Calls[index].Station, train.Calls[index + 1].Station)!);

    internal IEnumerable<Leg> Legs(Train train) =>
        Enumerable.Range(0, train.Calls.Count - 1).Select(index => Leg(train, index));

    internal IEnumerable<Leg> Legs() => Trains.SelectMany(Legs);

    /// <summary>The leg of the other train that <paramref name="leg"/> is coupled to, or null.</summary>
    internal Leg? Partner(Leg leg) =>
        leg.From.CoupledTo is { } id
        && id != leg.Train.Id
        && HasTrain(id)
        && Train(id) is var other
        && SameRun(other, leg.From, leg.To) is { } index
            ? Leg(other, index)
            : null;

    /// <summary>Where <paramref name="train"/> runs between the same two stations at the same times, or null.</summary>
    internal static int? SameRun(Train train, Call from, Call to)
    {
        for (int i = 0; i + 1 < train.Calls.Count; i++)
        {
            var (a, b) = (train.Calls[i], train.Calls[i + 1]);
            bool isSameWay = a.Station == from.Station && b.Station == to.Station;
            if (isSameWay && a.Departure == from.Departure && b.Arrival == to.Arrival)
                return i;
        }
        return null;
    }

    private void Validate(Train train, int index)
    {
        Call call = train.Calls[index];
        Require.That(
            Network.HasStation(call.Station),
            $"Train '{train.Id}' calls at the unknown station '{call.Station}'."
        );
        ReadOnlySpan<Duration?> limits =
        [
            call.MinDwell,
            call.MaxDwell,
            call.MaxEarly,
            call.MaxLate,
            call.ArrivalMaxEarly,
            call.ArrivalMaxLate,
            call.MinRun,
        ];
        foreach (Duration? limit in limits)
            Require.That(!(limit < Duration.Zero), $"Train '{train.Id}' has a negative limit at '{call.Station}'.");
        var platforms = Network.Station(call.Station).Platforms;
        Require.That(
            call.Platform is null || platforms.Count == 0 || platforms.Contains(call.Platform),
            $"Train '{train.Id}' takes platform '{call.Platform}', which '{call.Station}' does not list."
        );
        if (index + 1 == train.Calls.Count)
            return;

        Call next = train.Calls[index + 1];
        Section? section = Network.Between(call.Station, next.Station);
        Require.That(
            section is not null,
            $"Train '{train.Id}' runs from '{call.Station}' to '{next.Station}', which no section joins."
        );
        Require.That(
            call.Track is null || (call.Track >= 1 && call.Track <= section.Tracks),
            $"Train '{train.Id}' takes track {call.Track} of '{section.Id}', which has {section.Tracks}."
        );
        Require.That(
            !(call.MinRun > next.Arrival - call.Departure),
            $"The minimum running time of train '{train.Id}' from '{call.Station}' is above the planned one."
        );
        var leg = new Leg(train, index, section);
        Require.That(
            call.CoupledTo is null || Partner(leg)?.Track == leg.Track,
            $"Train '{train.Id}' is coupled to '{call.CoupledTo}' from '{call.Station}', but their runs differ."
        );
    }
}
