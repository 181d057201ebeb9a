using Railgap.Model;

namespace Railgap.SingleTrack;

/// <summary>A single-track schedule as an ordinary timetable, for writing out and for drawing.</summary>
internal static class SingleTrackTimetable
{
    public static Timetable From(SingleTrackResult result)
    {
        SingleTrackProblem problem = result.Problem;
        string first = problem.Stations[0];
        string last = problem.Stations.ElementAtOrDefault(1) ?? Unused("Far end");
        string siding = Unused("Siding");
        // A train holds a station's track for a second after it leaves, so a shorter headway would overfill the siding.
        int? sidingTracks = problem.Headway >= Duration.FromSeconds(1) ? 2 : null;
        Station[] between = problem.SidingAt is null ? [] : [new(siding) { Capacity = sidingTracks }];
        Station[] stations = [new(first), .. between, new(last)];
        var network = new Network(stations, stations.Zip(stations.Skip(1), Join));
        var trains = result.Runs.Select(run => new Train(run.Train.Id, Calls(run)) { Weight = run.Train.Weight });
        return new Timetable(network, trains);

        Section Join(Station one, Station next) =>
            new($"{one.Id}-{next.Id}", one.Id, next.Id) { Headway = problem.Headway };

        string Unused(string name) => problem.Stations.Contains(name) ? Unused(name + " 2") : name;

        IEnumerable<Call> Calls(TrainRun run)
        {
            Time atSiding = run.Departure + problem.ToSiding(run.Train);
            yield return new Call(run.Train.From, run.Departure, run.Departure);
            // The wait is for the meet alone, so rescheduling may shorten it.
            if (problem.SidingAt is not null)
                yield return new Call(siding, atSiding, atSiding + run.SidingWait)
                {
                    Stops = run.SidingWait > Duration.Zero,
                    MinDwell = Duration.Zero,
                };
            yield return new Call(run.Train.From == first ? last : first, run.Arrival, run.Arrival);
        }
    }
}
