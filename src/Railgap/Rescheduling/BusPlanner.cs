using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>Times the buses of a plan, and finds the train that each one meets. No train waits for a bus.</summary>
internal sealed class BusPlanner(RevisedTimetable revised)
{
    private readonly Timetable _planned = revised.Planned;

    /// <summary>Each departure with passengers, by its station, as the indexes of a train and its call.</summary>
    private ILookup<string, (int Train, int Call)> Departures =>
        field ??= (
            from train in Enumerable.Range(0, _planned.Trains.Count)
            from call in Enumerable.Range(0, _planned.Trains[train].Calls.Count - 1)
            where StopsAt(train, call) && revised.Serves(train, call)
            select (Train: train, Call: call)
        ).ToLookup(departure => _planned.Trains[departure.Train].Calls[departure.Call].Station);

    /// <summary>A bus for each stretch that the train leaves out, and for each diversion that misses a stop.</summary>
    public IEnumerable<ReplacementBus> For(TrainEffect effect)
    {
        int train = _planned.TrainIndex(effect.Train.Id);
        var bypassed = effect.Diversions.Where(run => Stops(effect.Train, run.LeavesAt, run.RejoinsAt).Count > 0);
        return effect.Gaps.Concat(bypassed.Select(BetweenStops)).Select(gap => Plan(train, gap.From, gap.To));
    }

    private static List<Call> Stops(Train train, int from, int to) =>
        [.. train.Calls.Take((from + 1)..to).Where(call => call.Stops)];

    /// <summary>
    /// Passengers can change only where the train stops, which may be beyond a diversion's junctions.
    /// </summary>
    private (int From, int To) BetweenStops(DivertedRun run)
    {
        var (first, last) = revised.Parts(run.Train).First(part => run.RejoinsAt <= part.Last);
        var (from, to) = (run.LeavesAt, run.RejoinsAt);
        while (from > first && !StopsAt(run.Train, from))
            from--;
        while (to < last && !StopsAt(run.Train, to))
            to++;
        return (from, to);
    }

    private bool StopsAt(int train, int call) =>
        revised.Calls[train][call].IsMade && _planned.Trains[train].Calls[call].Stops;

    private Duration ChangeAt(Call call) => _planned.Network.Station(call.Station).BusChange;

    private ReplacementBus Plan(int index, int from, int to)
    {
        Train train = _planned.Trains[index];
        Duration journey = Journey(train, from, to);
        Time departure = Departure(index, from, to, journey);
        string[] stops = [.. Stops(train, from, to).Select(call => call.Station)];
        var bus = new ReplacementBus(train, At(from, departure), At(to, departure + journey), stops);
        return NextStop(index, to) is { } next ? bus with { GoesOn = true, Onward = Onward(bus.To, next) } : bus;

        Call At(int call, Time time) => new(train.Calls[call].Station, time, time);
    }

    private Duration Journey(Train train, int from, int to)
    {
        Duration journey = Duration.Zero;
        foreach (Leg leg in _planned.Legs(train).Take(from..to))
        {
            Duration standing = leg.Index > from ? leg.From.Dwell : Duration.Zero;
            journey += standing + (leg.Section.RoadTime ?? leg.Span.Length);
        }
        return journey;
    }

    /// <summary>The train's own time, but later to wait for it, or earlier to catch it where it now starts.</summary>
    private Time Departure(int index, int from, int to, Duration journey)
    {
        var (calls, rows) = (_planned.Trains[index].Calls, revised.Calls[index]);
        Time planned = calls[from].Departure;
        if (from > 0)
            return Time.Max(planned, rows[from].Arrival + ChangeAt(calls[from]));
        if (rows[from].IsMade || !rows[to].IsMade)
            return planned;

        Time latest = rows[to].Departure - ChangeAt(calls[to]) - journey;
        if (latest >= planned)
            return planned;
        Time onTheMinute = Time.Zero + Duration.FromMinutes((long)Math.Floor(latest.Seconds / 60));
        return Time.Max(Time.Zero, onTheMinute);
    }

    private string? NextStop(int train, int after)
    {
        var calls = _planned.Trains[train].Calls;
        return calls.Skip(after + 1).FirstOrDefault(call => call.Stops)?.Station;
    }

    /// <summary>The first train that the bus's passengers can catch to the next stop of their own.</summary>
    private OnwardTrain? Onward(Call busArrival, string nextStop)
    {
        Time ready = busArrival.Arrival + ChangeAt(busArrival);
        var trains =
            from leaving in Departures[busArrival.Station]
            let departure = revised.Calls[leaving.Train][leaving.Call].Departure
            where departure >= ready && GoesTo(leaving.Train, leaving.Call, nextStop)
            select new OnwardTrain(_planned.Trains[leaving.Train], departure);
        return trains.MinBy(onward => onward.Departure);
    }

    private bool GoesTo(int train, int from, string station)
    {
        var calls = _planned.Trains[train].Calls;
        for (int call = from + 1; call < calls.Count && revised.Serves(train, call - 1); call++)
        {
            if (calls[call].Station == station && StopsAt(train, call))
                return true;
        }
        return false;
    }
}
