using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>Creates the rules that tie particular jobs to each other, and has each of those jobs watch them.</summary>
internal static class JobLinks
{
    public static void Attach(EventGraph graph)
    {
        foreach (Connection connection in graph.Problem.Connections)
        {
            var (arriving, leaving) = connection.Calls(graph.Problem.Timetable)!.Value;
            int arrival = graph.Train(connection.FromTrain).Arrival(arriving);
            int departure = graph.Train(connection.ToTrain).Departure(leaving);
            Pair(new KeptConnection(new Arc(arrival, departure, connection.MinTime.Milliseconds)), arrival, departure);
        }
        foreach (Turnaround turnaround in graph.Turnarounds)
        {
            turnaround.FindStays(graph);
            Pair(turnaround, turnaround.Arrival, turnaround.Departure);
            // The next train's own stay begins before its departure.
            Watch(turnaround, turnaround.Leaving.Arrival(0));
        }
        foreach (UnitCount count in UnitCount.All(graph))
            Watch(count, [.. count.Events]);
        foreach (ClosureOrder order in ClosureOrder.All(graph.Closures))
            Pair(order, order.First.Start, order.Second.Start);

        void Pair(Rule rule, int @event, int otherEvent)
        {
            Watch(rule, @event, otherEvent);
            graph.JobOf(@event).Partners.Add(graph.JobOf(otherEvent));
            graph.JobOf(otherEvent).Partners.Add(graph.JobOf(@event));
        }

        void Watch(Rule rule, params int[] events)
        {
            foreach (int @event in events)
                graph.JobOf(@event).Links.Add(new Watch(rule, 0, @event));
        }
    }
}
