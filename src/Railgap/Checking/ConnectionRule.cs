using Railgap.Model;

namespace Railgap.Checking;

/// <summary>A train waits for its connection, which lapses when one of the two no longer arrives or leaves.</summary>
internal static class ConnectionRule
{
    public static IEnumerable<Conflict> Check(RevisedTimetable revised, IReadOnlyList<Connection> connections)
    {
        Timetable planned = revised.Planned;
        foreach (Connection connection in connections)
        {
            var (arriving, leaving) = connection.Calls(planned)!.Value;
            var (from, to) = (planned.TrainIndex(connection.FromTrain), planned.TrainIndex(connection.ToTrain));
            var (inbound, outbound) = (revised.Calls[from][arriving], revised.Calls[to][leaving]);
            bool arrives = inbound.IsMade && revised.Serves(from, arriving - 1);
            bool leaves = outbound.IsMade && revised.Serves(to, leaving);
            Time ready = inbound.Arrival + connection.MinTime;
            if (!arrives || !leaves || outbound.Departure >= ready)
                continue;
            string station = planned.Network.Station(connection.Station).Label;
            string message =
                $"{planned.Trains[to].Label} leaves {station} at {outbound.Departure}, but must wait "
                + $"{connection.MinTime} for {planned.Trains[from].Label}, which arrives at {inbound.Arrival}.";
            string[] trains = [connection.FromTrain, connection.ToTrain];
            var tooSoon = new Interval(outbound.Departure, ready);
            yield return new Conflict("connection", connection.Station, trains, tooSoon, message);
        }
    }
}
