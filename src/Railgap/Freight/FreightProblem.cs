using Railgap.Model;

namespace Railgap.Freight;

/// <summary>Freight trains to be put on a catalogue of slots.</summary>
public sealed class FreightProblem
{
    /// <summary>Refuses repeated and unknown names, slots that do not fit the network, and negative limits.</summary>
    /// <param name="timetable">The network, and the trains that already run on it, if any.</param>
    /// <param name="slots">The catalogue.</param>
    /// <param name="trains">The requests.</param>
    /// <param name="closures">Those with a start window are placed together with the trains.</param>
    public FreightProblem(
        Timetable timetable,
        IEnumerable<Slot> slots,
        IEnumerable<FreightTrain> trains,
        IEnumerable<Closure>? closures = null
    )
    {
        Timetable = timetable;
        Slots = [.. slots];
        Trains = [.. trains];
        Closures = [.. closures ?? []];
        Slot.Validate(Slots, Network);
        Closure.Validate(Closures, Network);
        Require.UniqueIds(Trains, train => train.Id, "freight train");
        foreach (FreightTrain train in Trains)
            Validate(train);
    }

    /// <summary>The trains that already run. They keep their times and use up station tracks.</summary>
    public Timetable Timetable { get; }

    /// <summary>The catalogue, in the order given.</summary>
    public IReadOnlyList<Slot> Slots { get; }

    /// <summary>The requests, in the order given.</summary>
    public IReadOnlyList<FreightTrain> Trains { get; }

    /// <summary>The works.</summary>
    public IReadOnlyList<Closure> Closures { get; }

    internal Network Network => Timetable.Network;

    internal void Validate(FreightTrain train)
    {
        Require.That(!Timetable.HasTrain(train.Id), $"Freight train '{train.Id}' has the name of a timetabled train.");
        string[] stations = [train.From, train.To, .. train.Via ?? [], .. train.StopsAtStation.Keys];
        string? unknown = stations.FirstOrDefault(station => !Network.HasStation(station));
        Require.That(unknown is null, $"Freight train '{train.Id}' names the unknown station '{unknown}'.");
        Require.That(train.From != train.To, $"Freight train '{train.Id}' starts and ends at '{train.From}'.");

        var stops = train.AllStopLimits.SelectMany(stop => new[] { stop.Min, stop.Max });
        Duration?[] limits = [train.Ready - Time.Zero, train.MaxWait, train.MaxTravel, .. stops];
        bool isNegative = limits.Any(limit => limit < Duration.Zero) || train.MaxLegs < 0;
        Require.That(!isNegative, $"Freight train '{train.Id}' has a negative time or limit.");
    }
}
