using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling;

/// <summary>Turns a plan of the search back into the model's terms.</summary>
internal sealed class PlanReader(EventGraph graph, Plan plan)
{
    public IReadOnlyList<Closure> Closures() =>
        [.. graph.Closures.Select(job => job.Closure.FixedAt(new Time(plan[job].TimeOf(job.Start, graph))))];

    public RevisedTimetable Timetable()
    {
        bool hasPlatforms = graph.Network.Stations.Any(station => station.Platforms.Count > 0);
        List<DivertedRun> diversions = [];
        var rows = graph.Trains.Select(train =>
            hasPlatforms || plan[graph.JobOf(train)].Route is not null
                ? Rows(train, diversions)
                : train.Train.Calls.Select(RevisedCall.AsPlanned)
        );
        return new RevisedTimetable(graph.Problem.Timetable, rows.ToList(), diversions);
    }

    private RevisedCall[] Rows(TrainEvents train, List<DivertedRun> diversions)
    {
        Job job = graph.JobOf(train);
        Route route = RouteOf(job);
        var usesFrom = Enumerable.Range(job.FirstUse, job.UseCount).ToLookup(use => graph.Uses[use].StartEvent);
        RevisedCall[] rows =
        [
            .. train.Train.Calls.Select(call => RevisedCall.AsPlanned(call) with { Cancelled = true }),
        ];
        Dictionary<int, RevisedCall> onDetours = [];
        foreach (RoutePoint point in route.Parts(train, graph.Network).SelectMany(part => part))
        {
            int? run = usesFrom[point.Departure].Cast<int?>().FirstOrDefault(use => IsOnRoute(use!.Value));
            var row = new RevisedCall(
                TimeOf(point.Arrival),
                TimeOf(point.Departure),
                run is null ? point.Call.Track : TrackOf(run.Value)
            )
            {
                EndsHere = point.Onward is null && point.CallIndex < train.LastCall,
                Platform = PlatformOf(point, usesFrom[point.Arrival]),
            };
            if (point.CallIndex is { } call)
                rows[call] = row;
            else
                onDetours[point.Arrival] = row;
        }

        foreach (Detour detour in route.Detours.Where(detour => detour.Train == train))
        {
            var via = Enumerable.Range(1, detour.LastPoint - 1).Select(point => onDetours[detour.Arrival(point)]);
            diversions.Add(new DivertedRun(train.Index, detour.Diversion, detour.LeavesAt, detour.RejoinsAt, [.. via]));
            for (int call = detour.LeavesAt + 1; call < detour.RejoinsAt; call++)
                rows[call] = RevisedCall.AsPlanned(train.Train.Calls[call]);
        }
        return rows;
    }

    /// <summary>Where a turnaround holds, both trains are at the platform of the layover.</summary>
    private string? PlatformOf(RoutePoint point, IEnumerable<int> stays)
    {
        StationResources station = graph.Resources.At(point.Call.Station);
        if (station.Platforms is null)
            return null;
        int stay = stays.First(use => graph.Uses[use].Resource == station.Platforms.Index);
        if (graph.Uses[stay].Kind == UseKind.StayWithoutTurnaround)
        {
            Turnaround turnaround = graph.Turnarounds[graph.Uses[stay].Turnaround];
            if (Makes(turnaround.Arrival) && Makes(turnaround.Departure))
                stay = turnaround.Stays.First(use =>
                    graph.Uses[use].Kind == UseKind.Layover && graph.Uses[use].Resource == station.Platforms.Index
                );
        }
        return station.Station.Platforms[TrackOf(stay) - 1];
    }

    private Route RouteOf(Job job) => plan[job].Route ?? job.Routes[Route.Planned];

    private bool Makes(int @event) => plan[graph.JobOf(@event)].Route?.Timing[@event].IsOnRoute ?? true;

    private bool IsOnRoute(int use) => TrackOf(use) != Reservation.NoTrack;

    private int TrackOf(int use) => plan[graph.Jobs[graph.Uses[use].Job]].TrackOf(use, graph);

    private Time TimeOf(int @event) => new(plan[graph.JobOf(@event)].TimeOf(@event, graph));
}
