using Railgap.Model;

namespace Railgap.Checking;

/// <summary>
/// A train with no cancellation penalty leaves out only stretches that lie between turning stations or its own ends,
/// and on which it, or a train coupled to it, could meet works.
/// </summary>
internal sealed class OmissionRule
{
    private readonly RevisedTimetable _revised;
    private readonly Network _network;
    private readonly List<Gap> _gaps;

    /// <summary>Gaps that stand or fall together, because their trains are coupled there.</summary>
    private readonly KeyGroups<(string, int)> _linkedLegs = new();

    public OmissionRule(RevisedTimetable revised, Couplings couplings)
    {
        (_revised, _network) = (revised, revised.Planned.Network);
        _gaps = [.. Enumerable.Range(0, revised.Calls.Count).SelectMany(Gaps)];
        foreach (Gap gap in _gaps)
        {
            foreach (Leg leg in gap.Legs)
                _linkedLegs.Join(gap.Key, couplings.Movement(leg));
        }
    }

    /// <summary>The gaps that no works could excuse: they end at the wrong station, or no works are on them.</summary>
    public IEnumerable<Conflict> Misplaced(IReadOnlyList<Closure> closures)
    {
        var atWorks = Meeting(leg => closures.Any(closure => closure.IsOn(leg.Section.Id)));
        bool anyTurning = _network.Stations.Any(station => station.AllowsTurning);
        foreach (Gap gap in _gaps)
        {
            if (BarredEnd(gap) is { } end)
            {
                string station = _network.Station(gap.Train.Calls[end].Station).Label;
                yield return Report(
                    gap with
                    {
                        From = end,
                        To = end,
                    },
                    $"turns at {station}, where trains may not turn"
                );
            }
            else if (gap.IsWholeTrain && (!anyTurning || !atWorks(gap)))
                yield return Report(gap, "is cancelled, but has no cancel_penalty");
            else if (!atWorks(gap))
                yield return Report(gap, "leaves out a stretch with no works on it");
        }
    }

    /// <summary>The gaps at works that cannot be under way when the train is planned there.</summary>
    public IEnumerable<Conflict> Untimely(IReadOnlyList<Closure> closures)
    {
        var atWorks = Meeting(leg => closures.Any(closure => closure.IsOn(leg.Section.Id)));
        var inTime = Meeting(leg => closures.Any(closure => closure.CouldMeet(leg)));
        return _gaps
            .Where(gap => atWorks(gap) && !inTime(gap))
            .Select(gap => Report(gap, "leaves out a stretch where no works are under way when it is planned there"));
    }

    private static Conflict Report(Gap gap, string fault)
    {
        var (from, to) = (gap.Train.Calls[gap.From], gap.Train.Calls[gap.To]);
        string rule = gap.IsWholeTrain ? "cancellation" : "short-turn";
        var span = new Interval(from.Arrival, to.Departure);
        return new Conflict(rule, from.Station, [gap.Train.Id], span, $"{gap.Train.Label} {fault}.");
    }

    /// <summary>A test of whether a gap, or one linked with it, has such a leg.</summary>
    private Predicate<Gap> Meeting(Func<Leg, bool> test)
    {
        HashSet<(string, int)> groups =
        [
            .. _gaps.Where(gap => gap.Legs.Any(test)).Select(gap => _linkedLegs.Of(gap.Key)),
        ];
        return gap => groups.Contains(_linkedLegs.Of(gap.Key));
    }

    private int? BarredEnd(Gap gap) =>
        new[] { gap.From, gap.To }
            .Where(end => end > 0 && end < gap.Train.Calls.Count - 1)
            .Where(end => !_network.Station(gap.Train.Calls[end].Station).AllowsTurning)
            .Cast<int?>()
            .FirstOrDefault();

    private IEnumerable<Gap> Gaps(int index)
    {
        Train train = _revised.Planned.Trains[index];
        int lastCall = train.Calls.Count - 1;
        if (_revised.Calls[index].All(row => row.Cancelled))
        {
            if (train.CancelPenalty is null)
                yield return Between(0, lastCall);
            yield break;
        }
        for (int from = 0; from < lastCall; from++)
        {
            int to = from;
            while (to < lastCall && !_revised.Serves(index, to))
                to++;
            if (to > from)
                yield return Between(from, to);
            from = to;
        }

        Gap Between(int from, int to) =>
            new(train, from, to, [.. _revised.Planned.Legs(train).Take(from..to)])
            {
                IsWholeTrain = _revised.Calls[index].All(row => row.Cancelled),
            };
    }

    /// <summary>The legs that a train leaves out between two of its calls.</summary>
    private sealed record Gap(Train Train, int From, int To, IReadOnlyList<Leg> Legs)
    {
        public bool IsWholeTrain { get; init; }

        public (string, int) Key => (Train.Id, From);
    }
}
