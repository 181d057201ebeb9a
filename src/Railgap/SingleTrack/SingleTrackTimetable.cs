using Railgap.Model;

namespace Railgap.SingleTrack;

/// <summary>A single-track schedule as an ordinary timetable, for writing out and for drawing.</summary>
internal static class SingleTrackTimetable
{
    public static Timetable From(SingleTrackResult result)
    {
        SingleTrackProblem problem = result.Problem;
        string first = problem.Stations[0],
            last = problem.Stations.ElementAtOrDefault(1) ?? Unused("Far end"),
            siding = Unused("Siding");
        // A train holds a station's track for a second after it leaves, so a shorter headway would overfill the siding.
        Station[] stations = problem.SidingAt is null
            ? [new(first), new(last)]
            : [new(first), new(siding) { Capacity = problem.Headway >= Duration.FromSeconds(1) ? 2 : null }, new(last)];
        var network = new Network(
            stations,
            stations.Zip(stations.Skip(1), (from, to) =>
                new Section($"{from.Id}-{to.Id}", from.Id, to.Id) { Headway = problem.Headway }
            )
        );
        return new Timetable(
            network,
            result.Runs.Select(run => new Train(run.Train.Id, Calls(run)) { Weight = run.Train.Weight })
        );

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
