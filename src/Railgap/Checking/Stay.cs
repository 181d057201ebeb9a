using Railgap.Model;

namespace Railgap.Checking;

/// <summary>One station track in use: by a train, by coupled trains, or by a unit between two of its trains.</summary>
internal sealed record Stay(Interval Span, IReadOnlyList<(Train Train, int Index)> Calls)
{
    /// <summary>Held beyond the departure, so that two trains cannot pass through each other at a halt.</summary>
    private static readonly Duration Clearance = Duration.FromSeconds(1);

    public IEnumerable<Train> Trains => Calls.Select(call => call.Train).DistinctBy(train => train.Id);

    /// <summary>The stays at each station that <paramref name="matters"/>, by its identifier.</summary>
    public static ILookup<string, Stay> At(Timetable timetable, Couplings couplings, Func<Station, bool> matters)
    {
        HashSet<string> stations = [.. timetable.Network.Stations.Where(matters).Select(station => station.Id)];
        IReadOnlyList<Train> trains = stations.Count == 0 ? [] : timetable.Trains;
        var berths = new KeyGroups<(string, int)>();
        var turnarounds = new Dictionary<(string, int), Interval>();
        foreach (Train train in trains.Where(train => train.NextTrain is not null))
        {
            Train next = timetable.Train(train.NextTrain!);
            var (last, arrival, departure) = (train.Calls.Count - 1, train.Calls[^1].Arrival, next.Calls[0].Departure);
            // A unit that leaves before it arrives breaks the turnaround rule; its trains then keep their own stays.
            if (departure < arrival)
                continue;
            berths.Join(couplings.Berth(train, last), couplings.Berth(next, 0));
            turnarounds[(train.Id, last)] = turnarounds[(next.Id, 0)] = new Interval(arrival, departure + Clearance);
        }
        List<(Train Train, int Index)> calls = [];
        foreach (Train train in trains)
        {
            for (int index = 0; index < train.Calls.Count; index++)
            {
                if (stations.Contains(train.Calls[index].Station))
                    calls.Add((train, index));
            }
        }
        return calls
            .GroupBy(call => berths.Of(couplings.Berth(call.Train, call.Index)))
            .Select(berth => new Stay(Covering([.. berth.Select(SpanOf)]), [.. berth]))
            .ToLookup(stay => stay.Calls[0].Train.Calls[stay.Calls[0].Index].Station);

        Interval SpanOf((Train Train, int Index) call) =>
            turnarounds.TryGetValue((call.Train.Id, call.Index), out Interval span)
                ? span
                : Own(call.Train, call.Index);
    }

    /// <summary>How long one call holds a track by itself.</summary>
    public static Interval Own(Train train, int index)
    {
        Call call = train.Calls[index];
        Duration terminusDwell = index == train.Calls.Count - 1 ? train.TerminusDwell : Duration.Zero;
        return new Interval(call.Arrival, call.Departure + Duration.Max(Clearance, terminusDwell));
    }

    private static Interval Covering(List<Interval> spans) =>
        new(spans.Min(span => span.Start), spans.Max(span => span.End));
}
