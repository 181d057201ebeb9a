using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Where units are counted, no train starts unless one is there for it.</summary>
internal static class UnitRule
{
    public static IEnumerable<Conflict> Check(Timetable timetable)
    {
        var starting = timetable.Trains.ToLookup(train => train.Calls[0].Station);
        var ending = timetable.Trains.ToLookup(train => train.Calls[^1].Station);
        return timetable
            .Network.Stations.Where(station => station.SpareUnits is not null)
            .SelectMany(station => Check(station, starting[station.Id], ending[station.Id]));
    }

    /// <summary>
    /// The first train to leave takes the first unit that is ready, the second the second, and so on.
    /// </summary>
    private static IEnumerable<Conflict> Check(Station station, IEnumerable<Train> starting, IEnumerable<Train> ending)
    {
        List<Time> ready = [.. ending.Select(train => train.Calls[^1].Arrival + train.MinTurnaround).Order()];
        var needingArrival = starting.OrderBy(train => train.Calls[0].Departure).Skip(station.SpareUnits!.Value);
        foreach (var (turn, train) in needingArrival.Index())
        {
            Time departure = train.Calls[0].Departure;
            Time? unit = turn < ready.Count ? ready[turn] : null;
            if (unit <= departure)
                continue;
            string lack = unit is null ? "no unit is left there for it" : $"no unit is ready for it until {unit}";
            string message = $"{train.Label} starts at {station.Label} at {departure}, but {lack}.";
            yield return new Conflict(
                "units",
                station.Id,
                [train.Id],
                new Interval(departure, unit ?? departure),
                message
            );
        }
    }
}
