using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Reports.HandOver;

/// <summary>
/// The trains that do not run as published: one row for each, and then their times station by station.
/// </summary>
internal static class AlteredTrainList
{
    public static NoticeTable Trains(NoticePlan plan)
    {
        var workings = plan.Workings.ToLookup(working => working.Train.Id);
        return NoticeTable.Of(
            "Altered trains",
            "Each train that does not run as published. The new times are blank where it no longer starts or ends.",
            plan.Effects,
            ("Date", effect => plan.Date(Start(effect))),
            ("Train", effect => effect.Train.Label),
            ("From", effect => plan.Name(effect.Train.Calls[0].Station)),
            ("Old departure", effect => plan.At(Start(effect), Start(effect))),
            ("New departure", effect => plan.At(NewStart(effect), Start(effect))),
            ("To", effect => plan.Name(effect.Train.Calls[^1].Station)),
            ("Old arrival", effect => plan.At(effect.Train.Calls[^1].Arrival, Start(effect))),
            ("New arrival", effect => plan.At(NewEnd(effect), Start(effect))),
            ("Change", effect => ChangeWords.Of(effect, plan.Network))
        );

        static Time Start(TrainEffect effect) => effect.Train.Calls[0].Departure;

        Time? NewStart(TrainEffect effect) =>
            workings[effect.Train.Id].FirstOrDefault(working => !working.StartsShort)?.Route[0].Row.Departure;

        Time? NewEnd(TrainEffect effect) =>
            workings[effect.Train.Id].FirstOrDefault(working => !working.EndsShort)?.Route[^1].Row.Arrival;
    }

    public static NoticeTable Times(NoticePlan plan)
    {
        var workings = plan.Workings.ToLookup(working => working.Train.Id);
        return NoticeTable.Of(
            "Old and new times",
            "The altered trains at each station where something changes. The date is the one on which a train starts.",
            from effect in plan.Effects
            from working in workings[effect.Train.Id]
            from call in working.Calls
            where IsWorthARow(call)
            select call,
            ("Date", call => plan.Date(Start(call))),
            ("Train", call => call.Train.Label),
            ("Station", call => plan.Name(call.Visit.Station)),
            ("Old arrival", call => plan.At(call.PlannedArrival, Start(call))),
            ("Old departure", call => plan.At(call.PlannedDeparture, Start(call))),
            ("New arrival", call => plan.At(call.Arrival, Start(call))),
            ("New departure", call => plan.At(call.Departure, Start(call))),
            ("Note", Note)
        );

        static Time Start(WorkingCall call) => call.Train.Calls[0].Departure;
    }

    private static bool IsWorthARow(WorkingCall call) =>
        call.IsRetimed || call.Visit.Index is null || call.Instructions().Count > 0;

    private static string Note(WorkingCall call)
    {
        List<string> notes = call.Instructions();
        bool isOnTheWay = call is { Previous: not null, Next: not null };
        if (isOnTheWay && !call.Visit.Planned.Stops && call.Visit.Dwell == Duration.Zero)
            notes.Insert(0, "passes");
        return string.Join("; ", notes);
    }
}
