using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>Works out from the timetable where to count units, and how many stand there to begin with.</summary>
internal static class UnitNeeds
{
    private static readonly Duration UsualTurnaround = Duration.FromMinutes(5);

    /// <summary>
    /// Gives the usual time to the trains that say nothing of their unit, which would else leave as it arrives.
    /// </summary>
    public static Timetable WithTurnarounds(Timetable timetable)
    {
        return new Timetable(timetable.Network, timetable.Trains.Select(WithTurnaround));

        static Train WithTurnaround(Train train) =>
            train.NextTrain is null && train.MinTurnaround == Duration.Zero
                ? train with
                {
                    MinTurnaround = UsualTurnaround,
                }
                : train;
    }

    /// <summary>For each station, the fewest units that must stand there for every train to start on time.</summary>
    public static Dictionary<string, int> Of(Timetable timetable)
    {
        var needs = timetable.Network.Stations.ToDictionary(station => station.Id, _ => 0);
        var lacking = new Dictionary<string, int>(needs);
        var starts = timetable.Trains.Select(t => (t.Calls[0].Station, At: t.Calls[0].Departure, Takes: 1));
        var ends = timetable.Trains.Select(t =>
            (t.Calls[^1].Station, At: t.Calls[^1].Arrival + t.MinTurnaround, Takes: -1)
        );
        foreach (var (station, _, takes) in starts.Concat(ends).OrderBy(change => (change.At, change.Takes)))
            needs[station] = Math.Max(needs[station], lacking[station] += takes);
        return needs;
    }

    /// <summary>
    /// The stations that the works can leave short of units: where trains may turn, and where those that meet the works
    /// start and end.
    /// </summary>
    public static HashSet<string> StationsAtRisk(Timetable timetable, IReadOnlyList<Closure> closures)
    {
        var meeting = timetable
            .Legs()
            .Where(leg => closures.Any(closure => closure.IsOn(leg.Section.Id) && closure.CanBeUnderWay(leg.Span)));
        return
        [
            .. timetable.Network.Stations.Where(station => station.AllowsTurning).Select(station => station.Id),
            .. meeting.SelectMany(leg => new[] { leg.Train.Calls[0].Station, leg.Train.Calls[^1].Station }),
        ];
    }
}
