using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>Where units are counted, a train starts only if a spare one is there, or one that has come in.</summary>
internal sealed class UnitCount(int spareUnits, UnitCount.Terminus[] calls) : Rule
{
    /// <summary>
    /// With more units to come than this, a train waits for the first by the clock, not for each by name.
    /// </summary>
    private const int MostNamedUnits = 3;

    /// <summary>The events whose times or routes can change the count.</summary>
    public IEnumerable<int> Events => calls.SelectMany(call => new[] { call.Arrival, call.Departure });

    public static IEnumerable<UnitCount> All(EventGraph graph)
    {
        var counted = graph.Network.Stations.Where(station => station.SpareUnits is not null).ToDictionary(s => s.Id);
        if (counted.Count == 0)
            return [];
        return from train in graph.Trains
            let job = graph.JobOf(train)
            let mayTurn = job.Routes.Any(route => route.OmittedLegs.Length > 0)
            from call in Enumerable.Range(0, train.LastCall + 1)
            let station = train.Train.Calls[call].Station
            where (mayTurn || call == 0 || call == train.LastCall) && counted.ContainsKey(station)
            group new Terminus(
                job,
                train.Arrival(call),
                train.Departure(call),
                train.Train.MinTurnaround
            ) by station into here
            select new UnitCount(counted[here.Key].SpareUnits!.Value, [.. here]);
    }

    public override Violation? Find(Schedule schedule, int item)
    {
        var (departures, ready) = (schedule.Scratch.Departures, schedule.Scratch.ReadyUnits);
        departures.Clear();
        ready.Clear();
        foreach (Terminus call in calls)
        {
            if (call.TakesUnit(schedule))
                departures.Add(schedule[call.Departure]);
            if (call.UnitReady(schedule) is { } time)
                ready.Add(time);
        }
        departures.Sort();
        ready.Sort();
        schedule.Work.Add(2 * calls.Length);
        for (int turn = 0; spareUnits + turn < departures.Count; turn++)
        {
            long departure = departures[spareUnits + turn];
            if (turn == ready.Count || ready[turn] > departure)
                return new Violation(this, departure);
        }
        return null;
    }

    /// <summary>
    /// One of the trains that have left by then must wait for one of the units that are still to come.
    /// </summary>
    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        long now = violation.Time;
        List<Terminus> gone = [.. calls.Where(call => call.TakesUnit(schedule) && schedule[call.Departure] <= now)];
        List<Terminus> notReady = [.. calls.Where(call => !(call.UnitReady(schedule) <= now))];
        List<Terminus> coming = [.. notReady.Where(call => call.UnitReady(schedule) is not null)];
        // Waiting by the clock is only right while trains cannot get earlier.
        bool byName = coming.Count <= MostNamedUnits || schedule.Graph.MayRunEarly;
        List<Terminus> awaited = byName ? coming : [coming.MinBy(call => call.UnitReady(schedule))!];
        long horizon = byName ? EventGraph.Never : awaited[0].UnitReady(schedule)!.Value;

        var couldHelp = notReady.Where(call => call.CouldBeReadyBefore(horizon));
        foreach (Terminus call in gone.Concat(couldHelp).Where(call => schedule.IsPresent(call.Job)))
            alternatives.Involve(call.Job);
        foreach (Terminus train in gone)
        {
            foreach (Terminus unit in awaited)
            {
                Arc wait =
                    byName && schedule.IsPresent(unit.Job)
                        ? new Arc(unit.Arrival, train.Departure, unit.Turning)
                        : Arc.NotBefore(train.Departure, unit.UnitReady(schedule)!.Value);
                alternatives.Offer().Precede(wait);
            }
        }
    }

    /// <summary>A call at the station where a train, or a part of it, could start or end.</summary>
    internal sealed class Terminus(Job job, int arrival, int departure, Duration minTurnaround)
    {
        private readonly Lazy<long?> _earliestEnd = new(() =>
            job
                .Routes.Select(route => route.Timing)
                .Where(timing => Ends(timing[departure]))
                .Min(timing => timing.EarliestTimes?[arrival - job.FirstEvent])
        );

        public Job Job => job;

        public int Arrival => arrival;

        public int Departure => departure;

        public long Turning => minTurnaround.Milliseconds;

        /// <summary>Whether it could leave a unit here before a time, on any route.</summary>
        public bool CouldBeReadyBefore(long time) => _earliestEnd.Value + Turning < time;

        public bool TakesUnit(Schedule schedule) =>
            schedule.Makes(arrival) && schedule.TimingOf(arrival).Previous == EventTiming.None;

        /// <summary>
        /// When it leaves a unit here, if it does. An absent train is hoped for as early as it could be.
        /// </summary>
        public long? UnitReady(Schedule schedule)
        {
            if (!schedule.IsPresent(job))
                return _earliestEnd.Value + Turning;
            return Ends(schedule.TimingOf(departure)) ? schedule[arrival] + Turning : null;
        }

        private static bool Ends(in EventTiming departure) => departure is { IsOnRoute: true, Next: EventTiming.None };
    }
}
