using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>Lays slots as whole paths along a line, so that they connect and the stations have room for a train on each.</summary>
internal sealed class PathLayer(SpareTime spare)
{
    /// <summary>The slots so far, with no names.</summary>
    public List<Slot> Slots { get; } = [];

    /// <summary>The two directions take turns, so that neither gets all of a single track.</summary>
    public void Fill(IReadOnlyList<string> line, CancellationToken cancellation)
    {
        var turns = new Queue<(Way[] Ways, Time From)>();
        foreach (var stations in (IEnumerable<string>[])[line, line.Reverse()])
        {
            Way?[] ways = [.. stations.Zip(stations.Skip(1), spare.Way)];
            if (!ways.Contains(null))
                turns.Enqueue((ways, spare.Period.Start)!);
        }
        while (turns.TryDequeue(out var turn))
        {
            cancellation.ThrowIfCancellationRequested();
            if (EarliestPath(turn.Ways, turn.From) is not { } departures)
                continue;
            for (int i = 0; i < departures.Length; i++)
            {
                spare
                    .Station(turn.Ways[i].From)
                    .Hold(
                        new Interval(i == 0 ? departures[0] : Slots[^1].Arrival, departures[i] + Occupancy.Clearance)
                    );
                Slots.Add(spare.Lay(turn.Ways[i], departures[i]));
            }
            spare.Station(Slots[^1].To).Hold(new Interval(Slots[^1].Arrival, Slots[^1].Arrival + Occupancy.Clearance));
            turns.Enqueue((turn.Ways, departures[0]));
        }
    }

    /// <summary>The departures of the path that arrives first. It does its waiting as early in the path as it can.</summary>
    private Time[]? EarliestPath(Way[] ways, Time from)
    {
        var tried = new HashSet<(int Station, Time GapStart)>();
        var departures = new Time[ways.Length];
        return Gaps(ways[0].From, from).Any(gap => GoOn(0, gap, Time.Max(from, gap.Start))) ? departures : null;

        // Earlier arrivals are tried first, and a later one in the same gap of a station can do nothing that they could not.
        bool GoOn(int index, Interval gap, Time arrival)
        {
            if (!tried.Add((index, gap.Start)))
                return false;
            if (index == ways.Length)
                return true;
            Way way = ways[index];
            Time lastDeparture = gap.End - Occupancy.Clearance;
            foreach (Interval next in Gaps(way.To, arrival + way.Run))
            {
                if (
                    way.Earliest(Time.Max(arrival, next.Start - way.Run)) is not { } departure
                    || departure > lastDeparture
                )
                    break;
                if (departure + way.Run + Occupancy.Clearance > next.End || !GoOn(index + 1, next, departure + way.Run))
                    continue;
                departures[index] =
                    index + 1 == ways.Length
                        ? departure
                        : way.Latest(Time.Min(lastDeparture, departures[index + 1] - way.Run));
                return true;
            }
            return false;
        }
    }

    private IEnumerable<Interval> Gaps(string station, Time from)
    {
        FreeTime free = spare.Station(station).Free;
        return free.Gaps.Skip(free.FirstGapReaching(from));
    }
}
