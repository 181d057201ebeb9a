using Railgap.Model;

namespace Railgap.Checking;

/// <summary>A unit leaves as its next train no sooner than the turnaround time after it has arrived.</summary>
internal static class TurnaroundRule
{
    public static IEnumerable<Conflict> Check(Timetable timetable)
    {
        foreach (Train train in timetable.Trains.Where(train => train.NextTrain is not null))
        {
            Train next = timetable.Train(train.NextTrain!);
            var (arrival, departure) = (train.Calls[^1].Arrival, next.Calls[0].Departure);
            Time ready = arrival + train.MinTurnaround;
            if (departure >= ready)
                continue;
            Station station = timetable.Network.Station(next.Calls[0].Station);
            string turning = train.MinTurnaround > Duration.Zero ? $" and needs {train.MinTurnaround} to turn" : "";
            string message =
                $"{next.Label} leaves {station.Label} at {departure}, "
                + $"but its unit arrives as {train.Label} at {arrival}{turning}.";
            var tooSoon = new Interval(departure, ready);
            yield return new Conflict("turnaround", station.Id, [train.Id, next.Id], tooSoon, message);
        }
    }
}
