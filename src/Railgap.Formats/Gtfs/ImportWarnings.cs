using Railgap.Inference;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>What an import warns of, beyond the faults that are found while reading.</summary>
internal static class ImportWarnings
{
    private const int MostBrokenTripsNamed = 50,
        MostDoubtfulTripsNamed = 5;

    public static string LeftOut(FeedTrip trip) => $"Trip {trip.Label} is left out: {trip.Fault}.";

    public static IEnumerable<string> OfTrips(DayTrains trains)
    {
        foreach (FeedTrip trip in trains.LeftOut.Take(MostBrokenTripsNamed))
            yield return LeftOut(trip);
        if (trains.LeftOut.Count - MostBrokenTripsNamed is > 0 and var unnamed)
            yield return $"{Words.Count(unnamed, "more broken trip")} left out; 'railgap import --json' lists all.";

        List<FeedTrip> doubtful = [.. trains.Doubtful];
        foreach (FeedTrip trip in doubtful.Take(MostDoubtfulTripsNamed))
            yield return $"Trip {trip.Label} is taken as published, but is hard to believe: {trip.Doubt}.";
        if (doubtful.Count - MostDoubtfulTripsNamed is > 0 and var more)
            yield return $"{Words.Count(more, "more trip")} with doubtful times; 'railgap import --json' lists all.";
    }

    /// <summary>Where the planner's own values and the published timetable disagree.</summary>
    public static IEnumerable<string> OfLayout(InferredLayout layout, OperatedTimetable operated, PlannerLayout planner)
    {
        Timetable timetable = layout.Timetable;
        if (layout.Conflicts.Count > 0)
        {
            string conflicts = Words.Count(layout.Conflicts.Count, "conflict");
            yield return $"The published times do not fit your own stations and sections: {conflicts}, "
                + $"which 'railgap check' lists. The first: {layout.Conflicts[0].Message}";
        }
        if (operated.DroppedWorkings.Count > 0)
        {
            var trains = operated.DroppedWorkings.Select(working => timetable.Train(working.Train).Label);
            yield return $"The station has no track on which the unit of {Words.List(trains)} could wait for its "
                + "next train. It is taken to wait in a siding, and the next train does not wait for it.";
        }

        var withCrossover = timetable.Network.Stations.Where(station => station.HasCrossover).Select(s => s.Id);
        var meantWithout = planner
            .Stations.Where(station => !station.HasCrossover)
            .IntersectBy(withCrossover, s => s.Id);
        if (Words.List(meantWithout.Select(station => station.Label)) is { Length: > 0 } stations)
        {
            yield return $"Your crossover = no is dropped at {stations}. On these days it is not a station with "
                + "exactly two sections of equally many tracks.";
        }

        var unlinked = timetable.Trains.Where(train => train.NextTrain is null && OwnNextTrain(train) is not null);
        if (Words.List(unlinked.Select(train => $"{train.Id} ({OwnNextTrain(train)})")) is { Length: > 0 } links)
            yield return $"Your next_train is dropped for {links}. On these days the unit cannot work that train.";

        string? OwnNextTrain(Train train) => planner.Known.Trains.GetValueOrDefault(train.Id)?.NextTrain;
    }
}
