using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>States the rules on a train by itself, for one route: its limits, dwells and running times.</summary>
internal sealed class TrainTimingBuilder(EventGraph graph, TrainJob job, Route route)
{
    private const long Never = EventGraph.Never;

    private readonly TimingBuilder _timing = new(graph, route);
    private readonly List<LegOfTrain> _runs = [];

    public RouteTiming Build()
    {
        if (route.Index == Route.Planned)
            _timing.AddPrelude(OwnLimits.Instance, job.Index);
        long penalty = job.Trains.Sum(AddTrain);
        foreach (var coupled in _runs.GroupBy(run => job.MovementOf(run.From.Departure)))
            AddRun([.. coupled]);

        List<int> uses = _timing.UsesOnRoute();
        List<int> atWorks = uses.FindAll(use => ResourceOf(use) is NumberedTracks { Blocks.Length: > 0 });
        foreach (int use in atWorks)
            _timing.AddPrelude(((NumberedTracks)ResourceOf(use)).Closed, use);
        foreach (TrackTie tie in TrackTie.Among(graph, uses))
        {
            _timing.AddWatch(new Watch(tie, 0, graph.Uses[tie.Use].StartEvent), graph.Uses[tie.OtherUse].StartEvent);
            if (atWorks.Count > 0)
                _timing.AddPrelude(tie, 0);
        }
        foreach (int use in uses)
            _timing.AddWatch(new Watch(ResourceOf(use), use, graph.Uses[use].StartEvent), graph.Uses[use].EndEvent);
        return _timing.Build(penalty);
    }

    private Resource ResourceOf(int use) => graph.Resources.All[graph.Uses[use].Resource];

    /// <summary>Adds the parts that the train runs, and returns the penalty for the rest.</summary>
    private long AddTrain(TrainEvents events)
    {
        Train train = events.Train;
        if (route.IsCancelled)
            return graph.Pricing.Cancellation(train);

        int missed = train.Calls.Count;
        foreach (List<RoutePoint> part in route.Parts(events, graph.Network))
        {
            AddPart(events, part);
            int first = part[0].CallIndex!.Value;
            int last = part[^1].CallIndex!.Value;
            HashSet<int?> made = [.. part.Select(point => point.CallIndex)];
            // A diversion pays only for the stops that it goes round.
            missed -= Enumerable.Range(first, last - first + 1).Count(i => made.Contains(i) || !train.Calls[i].Stops);
            if (first == 0 && last == events.LastCall && train.MaxExtension is { } extension)
            {
                Duration longest = train.Calls[last].Departure - train.Calls[first].Departure + extension;
                _timing.AddArc(Arc.AtMost(part[0].Departure, part[^1].Departure, longest.Milliseconds));
            }
        }
        return missed == 0 ? 0 : missed * graph.Pricing.MissedStation(train);
    }

    private void AddPart(TrainEvents events, List<RoutePoint> part)
    {
        Train train = events.Train;
        foreach (var (position, point) in part.Index())
        {
            AddEvents(train, point);
            Call call = point.Call;
            bool endsOnArrival = point.CallIndex == events.LastCall && !train.HasLastDeparture;
            bool mayWait = position > 0 && !endsOnArrival;
            Duration least = mayWait ? call.MinDwell ?? call.Dwell : call.Dwell;
            Duration? most = mayWait ? call.MaxDwell : call.Dwell;
            _timing.AddStep(point.Arrival, point.Departure, least.Milliseconds, most?.Milliseconds ?? Never);
        }
        for (int position = 0; position + 1 < part.Count; position++)
        {
            var (from, to) = (part[position], part[position + 1]);
            bool passesFrom = position > 0 && from.Call.IsPass && train.LosesTimeInStops;
            bool passesTo = to.Onward is not null && to.Call.IsPass && train.LosesTimeInStops;
            var starting = passesFrom ? new UnplannedStop(from.Arrival, from.Departure, train.Starting) : null;
            var braking = passesTo ? new UnplannedStop(to.Arrival, to.Departure, train.Braking) : null;
            _runs.Add(new LegOfTrain(from, to, starting, braking));
        }
    }

    private void AddEvents(Train train, RoutePoint point)
    {
        Call call = point.Call;
        long until = graph.Problem.Until?.Milliseconds ?? Never;
        if (point.CallIndex is null)
        {
            _timing.AddEvent(point.Arrival, earliest: 0, until, weight: 0);
            _timing.AddEvent(point.Departure, earliest: 0, until, weight: 0);
            return;
        }
        Add(point.Arrival, call.ArrivalMaxEarly, call.ArrivalMaxLate, weight: 0);
        Add(point.Departure, call.MaxEarly, call.MaxLate, graph.Pricing.Weight(train));

        void Add(int @event, Duration? maxEarly, Duration? maxLate, long weight)
        {
            long early = train.IsLocked ? 0 : maxEarly?.Milliseconds ?? Never;
            long late = train.IsLocked ? 0 : maxLate?.Milliseconds ?? Never;
            long planned = graph.Planned[@event];
            _timing.AddEvent(@event, Math.Max(0, planned - early), Math.Min(until, planned + late), weight);
        }
    }

    /// <summary>Adds one leg, for all the trains that run it coupled.</summary>
    private void AddRun(List<LegOfTrain> coupled)
    {
        LegOfTrain lead = coupled[0];
        long least = coupled.Max(run => run.From.Onward!.Least.Milliseconds);
        long most = coupled.Min(run => run.From.Onward!.Most.Milliseconds);
        NumberedTracks section = graph.Resources.Of(lead.From.Onward!.Section);
        var rule = new RunningTime(lead.From.Departure, lead.To.Arrival, least, most)
        {
            StopsBefore = [.. coupled.Select(run => run.Starting).OfType<UnplannedStop>()],
            StopsAfter = [.. coupled.Select(run => run.Braking).OfType<UnplannedStop>()],
            Restrictions = [.. section.Blocks.Where(block => block.ExtraRun > 0)],
        };
        foreach (LegOfTrain run in coupled)
            _timing.AddStep(run.From.Departure, run.To.Arrival, least, rule.Longest);
        foreach (LegOfTrain run in coupled.Skip(1))
        {
            Tie(lead.From.Departure, run.From.Departure);
            Tie(lead.To.Arrival, run.To.Arrival);
        }
        if (rule.Applies)
        {
            var events = coupled.SelectMany(run => new[] { run.From.Arrival, run.To.Arrival, run.To.Departure });
            _timing.AddWatch(new Watch(rule, 0, lead.From.Arrival), [lead.From.Departure, .. events]);
        }

        void Tie(int @event, int other)
        {
            _timing.AddArc(new Arc(@event, other, 0));
            _timing.AddArc(new Arc(other, @event, 0));
        }
    }

    /// <summary>One train's leg, with the unplanned stops at its two ends that would slow it.</summary>
    private sealed record LegOfTrain(RoutePoint From, RoutePoint To, UnplannedStop? Starting, UnplannedStop? Braking);
}
