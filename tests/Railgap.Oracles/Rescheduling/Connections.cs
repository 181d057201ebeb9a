using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>One train waits for another, as long as the one still arrives and the other still leaves.</summary>
internal static class Connections
{
    public static void Add(DayModel day)
    {
        foreach (Connection connection in day.Problem.Connections)
        {
            var (arriving, leaving) = connection.Calls(day.Timetable)!.Value;
            Halt inbound = day.Trains[connection.FromTrain].Calls[arriving];
            Halt outbound = day.Trains[connection.ToTrain].Calls[leaving];
            day.Model.Add(outbound.Departure >= inbound.Arrival + Seconds(connection.MinTime))
                .OnlyEnforceIf([inbound.Arrives, outbound.Leaves]);
        }
    }
}
