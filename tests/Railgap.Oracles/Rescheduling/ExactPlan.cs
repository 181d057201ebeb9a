using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>The oracle's best plan.</summary>
internal readonly record struct ExactPlan(decimal Cost, long TrackChanges, long PlatformChanges)
{
    public required RevisedTimetable Timetable { get; init; }

    /// <summary>Each fixed at its start.</summary>
    public required IReadOnlyList<Closure> Closures { get; init; }

    /// <summary>For each train: it is cancelled outright, and not left out stretch by stretch.</summary>
    public required IReadOnlyList<bool> PaysPenalty { get; init; }

    public static ExactPlan Read(DayModel day, CpSolver solver)
    {
        var trains = day.Trains.Values;
        var diversions =
            from train in trains.Index()
            from detour in train.Item.Detours
            where solver.BooleanValue(detour.Taken)
            let via = detour.Via.Select(halt => Row(train.Item, halt))
            select new DivertedRun(train.Index, detour.Diversion, detour.LeavesAt, detour.RejoinsAt, [.. via]);
        var rows = trains.Select(train => train.Calls.Select((call, index) => Marked(train, Row(train, call), index)));
        decimal cost = solver.Value(day.CostInTenths) / 10m;
        return new ExactPlan(cost, solver.Value(day.TrackChanges), solver.Value(day.PlatformChanges))
        {
            Timetable = new RevisedTimetable(day.Timetable, rows, diversions),
            Closures = [.. day.Problem.Closures.Select(closure => closure.FixedAt(At(day.Starts[closure.Id])))],
            PaysPenalty = [.. trains.Select(train => solver.BooleanValue(train.Cancelled))],
        };

        Time At(IntVar moment) => Time.Zero + Duration.FromSeconds(solver.Value(moment));

        RevisedCall Row(Itinerary train, Halt halt)
        {
            Hop? onward = train.AllHops.FirstOrDefault(hop => hop.From == halt && solver.BooleanValue(hop.Runs));
            int? track = onward is null ? halt.Planned?.Track : (int)solver.Value(onward.Track);
            return new RevisedCall(At(halt.Arrival), At(halt.Departure), track)
            {
                Platform = halt.Station.Platforms.ElementAtOrDefault((int)solver.Value(halt.Platform)),
            };
        }

        RevisedCall Marked(Itinerary train, RevisedCall row, int index)
        {
            Halt call = train.Calls[index];
            bool isMade = solver.BooleanValue(call.IsMade);
            bool isBypassed = train.Detours.Exists(detour =>
                solver.BooleanValue(detour.Taken) && detour.LeavesAt < index && index < detour.RejoinsAt
            );
            bool endsHere = isMade && index < train.Legs.Length && !solver.BooleanValue(call.Leaves);
            return row with { Cancelled = !isMade && !isBypassed, EndsHere = endsHere };
        }
    }
}
