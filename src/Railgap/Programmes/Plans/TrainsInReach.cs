using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Plans;

/// <summary>
/// Chooses the trains that a plan for some works is made from: those that the works meet, and those that these could
/// run into. The choice need not be complete, since each plan is afterwards checked against all the other trains.
/// </summary>
internal sealed class TrainsInReach
{
    private readonly ProgrammeProblem _problem;
    private readonly HashSet<DatedTrain> _trains = [];

    /// <summary>For each station and day, the time in which a disturbed train may be there.</summary>
    private readonly Dictionary<(string Station, int Day), Interval> _disturbed = [];

    public TrainsInReach(ProgrammeProblem problem, IReadOnlyDictionary<Work, WorkTraffic> traffic, WorkGroup group)
    {
        _problem = problem;
        foreach (Placement placement in group.Placements)
        {
            foreach (Interval span in placement.Spans)
                AddMet(traffic[placement.Work], span);
        }
        foreach (var ((station, _), span) in _disturbed)
            _trains.UnionWith(problem.Timetable.CallsAt(station, span).Select(call => call.Train));
        _trains.UnionWith(group.FurtherTrains);
        CountedStations = CountUnits();
        Trains = [.. _trains.OrderBy(train => train.Start).ThenBy(train => train.Id, StringComparer.Ordinal)];
    }

    /// <summary>In an order that is the same on every date.</summary>
    public IReadOnlyList<DatedTrain> Trains { get; }

    /// <summary>The stations whose units are counted in the plan, with those that stand there when it begins.</summary>
    public IReadOnlyDictionary<string, int> CountedStations { get; }

    private void AddMet(WorkTraffic traffic, Interval span)
    {
        foreach (Encounter encounter in traffic.During(span))
        {
            Duration delay = Duration.Tighter(encounter.Delay(span.End), _problem.MaxDelay)!.Value;
            if (_problem.MayCancel(encounter.Train.Shape))
                delay = Duration.Min(delay, ProgrammeTuning.LongestUsefulWait);
            foreach (DatedTrain train in encounter.Train.Linked.Prepend(encounter.Train))
                AddDisturbed(train, delay + ProgrammeTuning.KnockOnDelay);
        }

        var whileDiverting = new Interval(span.Start, span.End + ProgrammeTuning.LongestUsefulWait);
        foreach (string station in traffic.Diversions.SelectMany(diversion => diversion.Stations))
            Disturb(station, whileDiverting);
    }

    private void AddDisturbed(DatedTrain train, Duration delay)
    {
        _trains.Add(train);
        foreach (var (index, call) in train.Shape.Calls.Index())
            Disturb(call.Station, new Interval(train.Arrival(index), train.Departure(index) + delay));
    }

    private void Disturb(string station, Interval span)
    {
        var key = (station, _problem.Timetable.Calendar.DayOf(span.Start));
        Interval known = _disturbed.GetValueOrDefault(key, span);
        _disturbed[key] = new Interval(Time.Min(known.Start, span.Start), Time.Max(known.End, span.End));
    }

    /// <summary>A count of units needs every train that starts or ends at the station on the days concerned.</summary>
    private Dictionary<string, int> CountUnits()
    {
        DatedTimetable timetable = _problem.Timetable;
        Dictionary<string, int> counted = [];
        List<(string Station, int Spare, Interval Days)> stations =
        [
            .. from entry in _disturbed
            group entry.Value by entry.Key.Station into spans
            let spare = timetable.Network.Station(spans.Key).SpareUnits
            where spare is not null
            let whole = new Interval(spans.Min(span => span.Start), spans.Max(span => span.End))
            select (spans.Key, spare.Value, timetable.WholeDays(whole)),
        ];
        foreach (var (station, _, days) in stations)
            _trains.UnionWith(timetable.CallsAt(station, days).Where(c => UnitsBrought(c) != 0).Select(c => c.Train));
        foreach (var (station, spare, days) in stations)
        {
            var earlier = timetable.CallsAt(station, new Interval(Time.Zero, days.Start));
            counted[station] = Math.Max(0, spare + earlier.Where(c => !_trains.Contains(c.Train)).Sum(UnitsBrought));
        }
        return counted;
    }

    private static int UnitsBrought(DatedCall call) =>
        (call.Index == call.Train.Shape.Calls.Count - 1 ? 1 : 0) - (call.Index == 0 ? 1 : 0);
}
