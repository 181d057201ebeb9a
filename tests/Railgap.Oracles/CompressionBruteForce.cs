using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Oracles;

/// <summary>
/// Compresses a timetable by trial: each train is put back second by second until the checker accepts it.
/// </summary>
public static class CompressionBruteForce
{
    /// <summary>When the first train can run again after all the others.</summary>
    /// <param name="timetable">Trains in order of departure, all over one stretch of one track.</param>
    /// <param name="step">Every time and limit is a multiple of this.</param>
    public static Duration Occupied(Timetable timetable, Duration step)
    {
        // The stations at the two ends are no part of the stretch.
        Network network = timetable.Network;
        var stations = network.Stations.Select(station =>
            network.SectionsAt(station.Id).Count == 1 ? station with { Capacity = null } : station
        );
        network = new Network(stations, network.Sections);

        List<Train> packed = [];
        Time entry = Time.Zero;
        foreach (Train train in timetable.Trains.Append(timetable.Trains[0]))
        {
            while (!Fits(At(train, entry)))
                entry += step;
            packed.Add(At(train, entry));
        }
        return entry - Time.Zero;

        Train At(Train train, Time start)
        {
            Train moved = train.Shifted(start - train.Calls[0].Departure);
            return moved.WithCalls($"{packed.Count}", moved.Calls);
        }

        bool Fits(Train train) =>
            packed.TrueForAll(ahead => StaysBehind(train, ahead))
            && TimetableChecker.Check(new Timetable(network, [.. packed, train])).Count == 0;

        bool StaysBehind(Train train, Train ahead) =>
            timetable
                .Legs(train)
                .Join(timetable.Legs(ahead), leg => leg.Section, leg => leg.Section, (own, other) => (own, other))
                .All(pair => pair.own.Span.Start >= pair.other.Span.Start);
    }
}
