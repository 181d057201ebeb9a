using Railgap.Model;

namespace Railgap.Programmes.Traffic;

/// <summary>The trains of many dates on one network, with an index by station and time.</summary>
internal sealed class DatedTimetable
{
    private readonly Dictionary<string, DatedTrain> _byId;
    private readonly Dictionary<string, StationIndex> _byStation;
    private readonly ILookup<string, Connection> _connectionsFrom;

    public DatedTimetable(
        Network network,
        ScenarioCalendar calendar,
        IReadOnlyList<DatedTrain> trains,
        IReadOnlyList<Connection> connections
    )
    {
        Network = network;
        Calendar = calendar;
        Trains = trains;
        _byId = trains.ToDictionary(train => train.Id);
        _connectionsFrom = connections.ToLookup(connection => connection.FromTrain);
        foreach (DatedTrain train in trains)
            Link(train);

        var calls = network.Stations.ToDictionary(station => station.Id, _ => new List<DatedCall>());
        foreach (DatedTrain train in trains)
        {
            for (int index = 0; index < train.Shape.Calls.Count; index++)
                calls[train.Shape.Calls[index].Station].Add(new DatedCall(train, index));
        }
        _byStation = calls.ToDictionary(station => station.Key, station => new StationIndex(station.Value));
    }

    public Network Network { get; }

    public ScenarioCalendar Calendar { get; }

    public IReadOnlyList<DatedTrain> Trains { get; }

    public IEnumerable<Connection> ConnectionsFrom(DatedTrain train) => _connectionsFrom[train.Id];

    /// <summary>The calls at a station whose <see cref="DatedTrain.TimeAt"/> touches the span, by arrival.</summary>
    public IEnumerable<DatedCall> CallsAt(string station, Interval span) => _byStation[station].Touching(span);

    /// <summary>From the midnight at or before the span's start to the one after its end.</summary>
    public Interval WholeDays(Interval span) =>
        new(Calendar.StartOfDay(Calendar.DayOf(span.Start)), Calendar.StartOfDay(Calendar.DayOf(span.End) + 1));

    private DatedTrain? Find(string id) => _byId.GetValueOrDefault(id);

    private void Link(DatedTrain train)
    {
        var partners = train
            .Shape.Calls.Select(call => call.CoupledTo)
            .Append(train.Shape.NextTrain)
            .Concat(ConnectionsFrom(train).Select(connection => connection.ToTrain));
        foreach (DatedTrain partner in partners.OfType<string>().Select(Find).OfType<DatedTrain>())
            train.LinkWith(partner);
    }

    private sealed class StationIndex(List<DatedCall> calls)
    {
        private readonly DatedCall[] _calls = [.. calls.OrderBy(call => call.Arrival.Milliseconds)];
        private readonly Duration _longest = calls.Select(call => call.Span.Length).DefaultIfEmpty().Max();

        public IEnumerable<DatedCall> Touching(Interval span)
        {
            int first = _calls.CountWhile(call => call.Arrival < span.Start - _longest);
            for (int i = first; i < _calls.Length && _calls[i].Arrival <= span.End; i++)
            {
                if (_calls[i].Span.End >= span.Start)
                    yield return _calls[i];
            }
        }
    }
}

/// <summary>One call of a dated train.</summary>
internal readonly record struct DatedCall(DatedTrain Train, int Index)
{
    public Time Arrival => Train.Arrival(Index);

    public Interval Span => Train.TimeAt(Index);
}
