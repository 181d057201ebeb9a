using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>How long a train stands and how far its times move, and the cost of moving them.</summary>
internal static class Limits
{
    public static void Add(DayModel day)
    {
        foreach (Itinerary train in day.Trains.Values)
        {
            foreach (Halt halt in train.AllHalts)
            {
                day.Model.Add(halt.Dwell >= 0);
                AtMost(day, halt.Departure, day.Problem.Until - Time.Zero, halt.IsMade);
            }
            foreach (Halt halt in train.Calls)
            {
                bool endsOnArrival = halt == train.Calls[^1] && !train.Train.HasLastDeparture;
                AddDwell(day, halt, mayWait: endsOnArrival ? day.Model.FalseLiteral() : halt.Arrives);
                AddShifts(day, halt);
            }
            ILiteral[] runsWhole = [train.Cancelled.Not(), .. train.Cut.Select(cut => cut.Not())];
            AtMost(day, Shift(train.Calls[^1]) - Shift(train.Calls[0]), train.Train.MaxExtension, runsWhole);
        }
    }

    private static LinearExpr Shift(Halt halt) => halt.Departure - Seconds(halt.Planned!.Departure);

    private static void AddDwell(DayModel day, Halt halt, ILiteral mayWait)
    {
        Call call = halt.Planned!;
        day.Model.Add(halt.Dwell == Seconds(call.Dwell)).OnlyEnforceIf(mayWait.Not());
        day.Model.Add(halt.Dwell >= Seconds(call.MinDwell ?? call.Dwell)).OnlyEnforceIf(mayWait);
        AtMost(day, halt.Dwell, call.MaxDwell, mayWait);
    }

    private static void AddShifts(DayModel day, Halt halt)
    {
        Call call = halt.Planned!;
        LinearExpr arrivalShift = halt.Arrival - Seconds(call.Arrival);
        AtMost(day, -Shift(halt), call.MaxEarly, halt.IsMade);
        foreach (Duration? limit in new[] { call.MaxLate, halt.Train.MaxLate, day.Problem.MaxDelay })
            AtMost(day, Shift(halt), limit, halt.IsMade);
        AtMost(day, -arrivalShift, call.ArrivalMaxEarly, halt.IsMade);
        AtMost(day, arrivalShift, call.ArrivalMaxLate, halt.IsMade);

        day.Model.Add(Shift(halt) == 0).OnlyEnforceIf(halt.IsMade.Not());
        IntVar distance = day.Moment();
        day.Model.AddAbsEquality(distance, Shift(halt));
        day.AddCost(halt.Train, distance);
    }

    private static void AtMost(DayModel day, LinearExpr value, Duration? most, params ILiteral[] conditions)
    {
        if (most is not null)
            day.Model.Add(value <= Seconds(most.Value)).OnlyEnforceIf(conditions);
    }
}
