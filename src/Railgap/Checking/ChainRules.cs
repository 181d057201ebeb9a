using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules for one freight train's chain of slots.</summary>
internal sealed class ChainRules
{
    private readonly FreightPath _path;
    private readonly FreightTrain _train;
    private readonly Network _network;
    private readonly List<Conflict> _found = [];

    private ChainRules(FreightPath path, Network network)
    {
        _path = path;
        _train = path.Train;
        _network = network;
    }

    public static bool IsConnected(FreightPath path) =>
        Stops(path).All(stop => stop.Before.To == stop.After.From && stop.Before.Arrival <= stop.After.Departure);

    public static IEnumerable<Conflict> Check(FreightPath path, Network network)
    {
        var rules = new ChainRules(path, network);
        if (rules.CheckEnds())
        {
            rules.CheckRoute();
            rules.CheckTimes();
            foreach (var (before, after) in Stops(path))
                rules.CheckStop(before, after);
        }
        return rules._found;
    }

    private static IEnumerable<(Slot Before, Slot After)> Stops(FreightPath path) => path.Slots.Zip(path.Slots.Skip(1));

    /// <returns>False if the slots are no chain at all, so that the other rules mean nothing.</returns>
    private bool CheckEnds()
    {
        if (IsConnected(_path) && _path.Slots[0].From == _train.From && _path.Slots[^1].To == _train.To)
            return true;
        string fault = $"has slots that do not lead from {Label(_train.From)} to {Label(_train.To)}, one after another";
        Add("chain", _train.From, _path.Slots[0].Span, fault);
        return false;
    }

    private void CheckRoute()
    {
        foreach (var (station, _) in _path.Stations.CountBy(station => station).Where(visits => visits.Value > 1))
            Add("revisit", station, _path.Span, $"comes to {Label(station)} more than once");
        if (_train.FixedRoute is { } route && !_path.Stations.SequenceEqual(route))
            Add("via", _train.From, _path.Span, $"runs {Label(_path.Stations)}, not {Label(route)}");
        if (_path.Slots.Count > _train.MaxLegs)
        {
            string fault = $"takes {Words.Count(_path.Slots.Count, "slot")}, above its max_legs of {_train.MaxLegs}";
            Add("max-legs", _train.From, _path.Span, fault);
        }
    }

    private void CheckTimes()
    {
        Interval span = _path.Span;
        string origin = Label(_train.From);
        if (span.Start < _train.Ready)
        {
            string fault = $"leaves {origin} at {span.Start}, before it is ready at {_train.Ready}";
            Add("ready", _train.From, new Interval(span.Start, _train.Ready), fault);
        }
        if (_path.Waiting > _train.MaxWait)
        {
            string fault =
                $"waits {_path.Waiting} at {origin} until {span.Start}, above its max_wait of {_train.MaxWait}";
            Add("max-wait", _train.From, new Interval(_train.Ready, span.Start), fault);
        }
        if (span.Length > _train.MaxTravel)
        {
            string fault = $"travels for {span.Length} ({span}), above its max_travel of {_train.MaxTravel}";
            Add("max-travel", _train.To, span, fault);
        }
    }

    private void CheckStop(Slot before, Slot after)
    {
        var stop = new Interval(before.Arrival, after.Departure);
        var (least, most) = _train.StopAfter(before);
        if (stop.Length < least)
            Add("min-stop", before.To, stop, $"{Described()}, below its min_stop of {least}");
        if (stop.Length > most)
            Add("max-stop", before.To, stop, $"{Described()}, above its max_stop of {most}");

        string Described() => $"stops for {stop.Length} at {Label(before.To)} ({stop})";
    }

    private void Add(string rule, string station, Interval span, string fault) =>
        _found.Add(new Conflict(rule, station, [_train.Id], span, $"{_train.Id} {fault}."));

    private string Label(string station) => _network.Station(station).Label;

    private string Label(IEnumerable<string> stations) => string.Join(" – ", stations.Select(Label));
}
