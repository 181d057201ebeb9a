using Railgap.Checking;
using Railgap.Model;
using Railgap.Pathing;

namespace Railgap.Oracles;

/// <summary>
/// Tries every departure, wait, track and platform of an extra train on a grid of whole seconds. It knows no rule
/// about other trains: the timetable's checker judges each stay and each run.
/// </summary>
public sealed class ExtraPathBruteForce(ExtraPathProblem problem, ExtraPathOptions options)
{
    private static readonly Duration Second = Duration.FromSeconds(1);

    private readonly Train _asked = problem.Train;
    private readonly Network _network = problem.Timetable.Network;
    private readonly Dictionary<(int, Time, Time, int, string?), bool> _judged = [];

    /// <summary>For each departure that has a path, the earliest arrival.</summary>
    public IEnumerable<Interval> EarliestArrivals()
    {
        for (Time start = options.Leaving!.Value.Start; start <= options.Leaving.Value.End; start += Second)
        {
            Time deadline = start + problem.Unhindered + options.MaxWait;
            HashSet<Presence> reached = [.. Tracks(0).Select(track => new Presence(start, track, Stands: false))];
            for (int call = 0; call + 1 < _asked.Calls.Count; call++)
                reached = [.. reached.SelectMany(at => Onward(call, at, deadline))];

            int last = _asked.Calls.Count - 1;
            var arrivals = reached.Where(at =>
                !(at.Time < options.Arriving?.Start || at.Time > options.Arriving?.End)
                && CanStay(last, at.Time, at.Time, at.Track)
            );
            if (arrivals.Any())
                yield return new Interval(start, arrivals.Min(at => at.Time));
        }
    }

    private IEnumerable<Presence> Onward(int index, Presence at, Time deadline)
    {
        Call call = _asked.Calls[index];
        Duration run = _asked.Calls[index + 1].Arrival - call.Departure;
        Duration rest = _asked.Calls[^1].Arrival - _asked.Calls[index + 1].Arrival;
        bool mustRunThrough = index == 0 || (MayLoseTime(index) && !at.Stands);
        Time first = at.Time + (at.Stands ? Second : call.Dwell);
        Time last = mustRunThrough ? first : deadline - rest - run;
        for (Time leaves = first; leaves <= last && CanStay(index, at.Time, leaves, at.Track); leaves += Second)
        {
            var runs =
                from track in Tracks(index)
                where KeepsItsLineTrack(index, at.Track, track)
                from stands in MayLoseTime(index + 1) ? new[] { false, true } : [false]
                from slowing in problem.Closures.Select(closure => closure.ExtraRun).Append(Duration.Zero).Distinct()
                let lost = (at.Stands ? _asked.Starting : default) + (stands ? _asked.Braking : default)
                let span = new Interval(leaves, leaves + run + lost + slowing)
                where span.End + rest <= deadline && slowing == Slowing(index, span) && CanRun(index, span, track)
                select new Presence(span.End, track, stands);
            foreach (Presence next in runs)
                yield return next;
        }
    }

    private bool MayLoseTime(int index) =>
        _asked.LosesTimeInStops && index > 0 && index + 1 < _asked.Calls.Count && !_asked.Calls[index].Stops;

    private Section SectionAfter(int index) => problem.Timetable.Leg(_asked, index).Section;

    /// <summary>On lines of one or two tracks: the normal one, or either where works can be reached from it.</summary>
    private IEnumerable<int> Tracks(int index)
    {
        Section section = SectionAfter(index);
        return CrossoverRule.SectionsWithFreeChoice(_network, problem.Closures).Contains(section.Id)
            ? Enumerable.Range(1, section.Tracks)
            : [section.NormalTrack(_asked.Calls[index].Station)];
    }

    private bool KeepsItsLineTrack(int index, int trackBefore, int track)
    {
        string station = _asked.Calls[index].Station;
        if (index == 0)
            return track == trackBefore;
        return _network.Station(station).HasCrossover
            || track == _network.ContinuingTrack(station, SectionAfter(index - 1), trackBefore);
    }

    private Duration Slowing(int index, Interval span) =>
        problem
            .Closures.Where(closure => closure.IsOn(SectionAfter(index).Id) && closure.CanBeUnderWay(span))
            .Select(closure => closure.ExtraRun)
            .DefaultIfEmpty()
            .Max();

    private bool CanRun(int index, Interval span, int track)
    {
        Call from = new(_asked.Calls[index].Station, span.Start, span.Start) { Track = track };
        Call to = new(_asked.Calls[index + 1].Station, span.End, span.End);
        return IsClear((-index - 1, span.Start, span.End, track, null), SectionAfter(index).Id, from, to);
    }

    /// <summary>The probe has a run beside its stay, which tells the checker its line track.</summary>
    private bool CanStay(int index, Time arrival, Time departure, int track)
    {
        string station = _asked.Calls[index].Station;
        return _network
            .Station(station)
            .Platforms.DefaultIfEmpty()
            .Any(platform =>
            {
                var stay = new Call(station, arrival, departure) { Platform = platform };
                Call[] calls =
                    index == 0
                        ? [stay with { Track = track }, new(_asked.Calls[1].Station, Time.At(9), Time.At(9))]
                        : [new(_asked.Calls[index - 1].Station, Time.Zero, Time.Zero) { Track = track }, stay];
                return IsClear((index, arrival, departure, track, platform), station, calls);
            });
    }

    private bool IsClear((int, Time, Time, int, string?) key, string place, params Call[] calls)
    {
        if (_judged.TryGetValue(key, out bool isClear))
            return isClear;
        var together = new Timetable(_network, [.. problem.Timetable.Trains, new Train("probe", calls)]);
        var conflicts = TimetableChecker.Check(together, problem.Closures);
        return _judged[key] = !conflicts.Any(conflict => conflict.Place == place && conflict.Trains.Contains("probe"));
    }

    /// <summary>An arrival by a track. At the origin, the track is the one to leave by.</summary>
    private sealed record Presence(Time Time, int Track, bool Stands);
}
