using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>
/// What becomes of the units: planned turnarounds that change, and those of trains that are turned short.
/// </summary>
internal static class TurnaroundList
{
    public static NoticeTable Of(NoticePlan plan)
    {
        List<UnitTurn> linked = [.. Linked(plan)];
        return NoticeTable.Of(
            "Turnarounds",
            "Planned turnarounds whose times change, and the units of trains that are turned short or cancelled. "
                + "A suggested pair gives each departure the unit that has waited longest.",
            linked.Where(IsAltered).Concat(Suggested(plan, linked)).OrderBy(turn => turn.Time),
            ("Date", turn => plan.Date(turn.Time)),
            ("Station", turn => plan.Name(turn.Station)),
            ("Arrives as", turn => turn.Arriving?.Train.Label),
            ("Arrives", turn => plan.At(turn.Arriving?.Route[^1].Row.Arrival, turn.Time)),
            ("Leaves as", turn => turn.Leaving?.Train.Label),
            ("Leaves", turn => plan.At(turn.Leaving?.Route[0].Row.Departure, turn.Time)),
            ("Stands", turn => turn.Leaving?.Route[0].Row.Departure - turn.Arriving?.Route[^1].Row.Arrival),
            ("Note", turn => turn.Note)
        );
    }

    private static bool IsAltered(UnitTurn turn) =>
        turn.Arriving!.Calls.Last().IsRetimed || turn.Leaving!.Calls.First().IsRetimed;

    /// <summary>The planned turnarounds that both trains still make.</summary>
    private static IEnumerable<UnitTurn> Linked(NoticePlan plan) =>
        from arriving in plan.Workings
        where !arriving.EndsShort
        join leaving in plan.Workings on arriving.Train.NextTrain equals leaving.Train.Id
        where !leaving.StartsShort
        let planned = leaving.Train.Calls[0].Departure - arriving.Train.Calls[^1].Arrival
        select new UnitTurn(arriving, leaving, $"planned, with {planned}");

    /// <summary>
    /// Pairs the units that the plan leaves without a train with the trains that it leaves without a unit.
    /// </summary>
    private static IEnumerable<UnitTurn> Suggested(NoticePlan plan, List<UnitTurn> linked)
    {
        HashSet<string> hadUnit = [.. plan.Revised.Planned.Trains.Select(train => train.NextTrain).OfType<string>()];
        var freed = plan.Workings.Where(working => working.EndsShort || working.Train.NextTrain is not null);
        var lacking = plan.Workings.Where(working => working.StartsShort || hadUnit.Contains(working.Train.Id));
        List<Working> units = [.. freed.Except(linked.Select(turn => turn.Arriving!)).OrderBy(ReadyAt)];

        foreach (Working train in lacking.Except(linked.Select(turn => turn.Leaving!)).OrderBy(LeavesAt))
        {
            Working? unit = units.Find(other => CanWork(other, train));
            if (unit is not null)
                units.Remove(unit);
            yield return new UnitTurn(unit, train, unit is null ? "needs a unit" : "suggested");
        }
        foreach (Working unit in units)
            yield return new UnitTurn(unit, null, "no next train");
    }

    private static bool CanWork(Working unit, Working train) =>
        unit != train && unit.Route[^1].Station == train.Route[0].Station && ReadyAt(unit) <= LeavesAt(train);

    private static Time ReadyAt(Working unit) => unit.Route[^1].Row.Arrival + unit.Train.MinTurnaround;

    private static Time LeavesAt(Working train) => train.Route[0].Row.Departure;

    /// <summary>At least one of the two workings is known.</summary>
    private sealed record UnitTurn(Working? Arriving, Working? Leaving, string Note)
    {
        public string Station => Arriving?.Route[^1].Station ?? Leaving!.Route[0].Station;

        public Time Time => Arriving?.Route[^1].Row.Arrival ?? LeavesAt(Leaving!);
    }
}
