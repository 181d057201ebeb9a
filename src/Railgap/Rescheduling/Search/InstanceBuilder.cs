using System.Numerics;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>Lays a problem out as an <see cref="Instance"/>.</summary>
internal sealed class InstanceBuilder
{
    private const long Never = Instance.Never;

    private readonly RescheduleProblem _problem;
    private readonly Timetable _timetable;
    private readonly Instance _at;
    private readonly long _weightUnit;
    private readonly List<(int, int)> _exclusivePairs;
    private readonly List<List<int>> _formations;

    private InstanceBuilder(RescheduleProblem problem)
    {
        _problem = problem;
        _timetable = problem.Timetable;
        _formations = Formations();
        _exclusivePairs =
        [
            .. problem
                .Closures.Index()
                .SelectMany(c =>
                    c.Item.NotWith.Select(ClosureIndex)
                        .Select(other => (Math.Min(c.Index, other), Math.Max(c.Index, other)))
                )
                .Distinct(),
        ];
        _weightUnit = Math.Max(1, Divisor(_timetable.Trains.Select(train => (long)(train.Weight * 1000))));
        long unit = TimeUnit();
        int firstBlock = 2 * _timetable.Trains.Sum(train => train.Calls.Count);
        int count = firstBlock + 2 * problem.Closures.Index().Sum(c => c.Item.Days.Count * Blocks(c.Index).Count);
        _at = new Instance
        {
            Problem = problem,
            MillisecondsPerUnit = unit,
            SecondsPerCost = unit / 1000m * _weightUnit / 1000m,
            Members = new Member[_formations.Count + problem.Closures.Count],
            Resources = Resources(unit),
            TrainStart = new int[_timetable.Trains.Count],
            ClosureStart = new int[problem.Closures.Count],
            FirstBlock = firstBlock,
            MemberOf = new int[count],
            OwnerOf = new int[count],
            Planned = new long[count],
            Earliest = new long[count],
            Latest = new long[count],
            Weight = new long[count],
            Least = new long[count],
            Most = new long[count],
            ResourceOf = new Resource?[count],
            Position = new int[count],
            PlannedTracks = new ulong[count],
            Forward = new bool[count],
            ExtraRun = new long[count],
            Mate = [.. Enumerable.Range(0, count)],
            LinksAt = new Link[]?[count],
            SkipCost = new long[count],
        };
    }

    /// <param name="problem">With its general limits already written into its trains.</param>
    public static Instance Build(RescheduleProblem problem)
    {
        var builder = new InstanceBuilder(problem);
        Instance at = builder._at;
        int next = 0,
            member = 0;
        foreach (List<int> formation in builder._formations)
        {
            int first = next;
            foreach (int train in formation)
                next = builder.AddTrain(train, member, next);
            at.Members[member++] = new Member(first, next, false);
        }
        foreach (var (index, closure) in problem.Closures.Index())
        {
            int first = next;
            next = builder.AddClosure(index, member, next);
            at.Members[member++] = new Member(first, next, true) { IsFixed = closure.IsFixed };
        }
        builder.AddLinks();
        builder.IndexResources();
        at.Omissions = OmissionFinder.Find(at);
        builder.DescribeMembers();
        return at;
    }

    private static long Divisor(IEnumerable<long> values) =>
        values.Aggregate(0L, (divisor, value) =>
            divisor != 0 && value % divisor == 0 ? divisor : (long)BigInteger.GreatestCommonDivisor(divisor, value)
        );

    private long TimeUnit() =>
        Divisor([
            1000,
            _problem.Until?.Milliseconds ?? 0,
            .. _timetable.Network.Sections.Select(section => section.Headway?.Milliseconds ?? 0),
            .. _problem.Connections.Select(connection => connection.MinTime.Milliseconds),
            .. _problem.Closures.SelectMany(c =>
                new[]
                {
                    c.EarliestStart.Milliseconds,
                    c.LatestStart.Milliseconds,
                    c.Duration.Milliseconds,
                    c.ExtraRun.Milliseconds,
                }
            ),
            .. _timetable
                .Trains.SelectMany(train => new[] { train.MaxExtension, train.CancelPenalty })
                .Select(limit => limit?.Milliseconds ?? 0),
            .. _timetable
                .Trains.SelectMany(train => train.Calls)
                .SelectMany(c =>
                    new[]
                    {
                        c.Arrival - Time.Zero,
                        c.Dwell,
                        c.MinDwell,
                        c.MaxDwell,
                        c.MaxEarly,
                        c.MaxLate,
                        c.ArrivalMaxEarly,
                        c.ArrivalMaxLate,
                        c.MinRun,
                    }
                )
                .Select(limit => limit?.Milliseconds ?? 0)
                .Where(value => value % 1000 != 0),
        ]);

    /// <summary>The trains, grouped with those they are coupled to anywhere.</summary>
    private List<List<int>> Formations()
    {
        var sets = new Partition(_timetable.Trains.Count);
        foreach (var (index, train) in _timetable.Trains.Index())
        {
            foreach (Call call in train.Calls.SkipLast(1).Where(call => call.CoupledTo is not null))
                sets.Join(index, _timetable.TrainIndex(call.CoupledTo!));
        }
        return [.. Enumerable.Range(0, _timetable.Trains.Count).GroupBy(sets.Root).Select(group => group.ToList())];
    }

    /// <summary>Sections first, then stations, then pairs of closures that exclude each other.</summary>
    private Resource[] Resources(long unit)
    {
        HashSet<string> worksites =
        [
            .. _problem.Closures.SelectMany(closure => closure.Tracks).Select(track => track.Section),
        ];
        Network network = _timetable.Network;
        return
        [
            .. network.Sections.Select(
                (section, i) =>
                    new Resource(i)
                    {
                        Headway = section.Headway?.Milliseconds / unit ?? -1,
                        Choices = !_problem.KeepTracks && worksites.Contains(section.Id) ? section.Tracks : 1,
                    }
            ),
            .. network.Stations.Select(
                (station, i) => new Resource(network.Sections.Count + i) { Capacity = station.Capacity ?? 0 }
            ),
            .. _exclusivePairs.Select((_, i) => new Resource(network.Sections.Count + network.Stations.Count + i)),
        ];
    }

    private int StationResource(string id) => _timetable.Network.Sections.Count + _timetable.Network.StationIndex(id);

    private int ClosureIndex(string id) => _problem.Closures.Index().First(closure => closure.Item.Id == id).Index;

    private long Units(Time time) => time.Milliseconds / _at.MillisecondsPerUnit;

    private long Units(Duration? limit) => limit is { } value ? _at.Units(value) : Never;

    private int AddTrain(int index, int member, int e)
    {
        Train train = _timetable.Trains[index];
        long weight = (long)(train.Weight * 1000) / _weightUnit,
            until = _problem.Until is { } last ? Units(last) : Never;
        long skipCost = weight * Units(RescheduleProblem.StationPenalty(train));
        _at.TrainStart[index] = e;
        foreach (var (i, call) in train.Calls.Index())
        {
            bool isLast = i == train.Calls.Count - 1,
                rigid = i == 0 || (isLast && !train.HasLastDeparture);
            Add(
                Units(call.Arrival),
                call.ArrivalMaxEarly,
                call.ArrivalMaxLate,
                rigid ? call.Dwell : call.MinDwell ?? call.Dwell,
                rigid ? call.Dwell : call.MaxDwell
            );
            _at.ResourceOf[e] = _at.Resources[StationResource(call.Station)] is { Capacity: > 0 } station
                ? station
                : null;
            _at.SkipCost[e++] = skipCost;

            Leg? leg = isLast ? null : _timetable.Leg(train, i);
            Add(
                Units(call.Departure),
                call.MaxEarly,
                call.MaxLate,
                isLast ? null : call.MinRun ?? leg?.Span.Length,
                call.MaxRun ?? leg?.Span.Length
            );
            if (leg is { } run)
            {
                _at.ResourceOf[e] = _at.Resources[_timetable.Network.SectionIndex(run.Section.Id)];
                _at.PlannedTracks[e] = 1UL << (run.Track - 1);
                _at.Forward[e] = run.Forward;
            }
            _at.Weight[e++] = weight;
        }
        return e;

        void Add(long planned, Duration? early, Duration? late, Duration? least, Duration? most)
        {
            (_at.MemberOf[e], _at.OwnerOf[e], _at.Planned[e]) = (member, index, planned);
            (_at.Earliest[e], _at.Latest[e]) = (
                Math.Max(0, planned - Units(early)),
                Math.Min(until, planned + Units(late))
            );
            (_at.Least[e], _at.Most[e]) = (least is null ? -Never : Units(least), Units(most));
        }
    }

    /// <summary>
    /// What a closure takes on each of its days. One that takes nothing still needs events for its times.
    /// </summary>
    private List<(int Resource, ulong Tracks)> Blocks(int index)
    {
        Closure closure = _problem.Closures[index];
        Network network = _timetable.Network;
        return
        [
            .. closure
                .Tracks.GroupBy(track => track.Section)
                .Select(section =>
                    (
                        network.SectionIndex(section.Key),
                        section.Aggregate(0UL, (bits, track) =>
                            bits | (track.Track is { } n ? 1UL << (n - 1) : ulong.MaxValue)
                        )
                    )
                )
                .Concat(closure.StationTracks.Select(station => (StationResource(station), 1UL)))
                .Concat(
                    _exclusivePairs
                        .Index()
                        .Where(pair => pair.Item.Item1 == index || pair.Item.Item2 == index)
                        .Select(pair => (network.Sections.Count + network.Stations.Count + pair.Index, 1UL))
                )
                .DefaultIfEmpty((-1, 0UL)),
        ];
    }

    private int AddClosure(int index, int member, int e)
    {
        Closure closure = _problem.Closures[index];
        int first = _at.ClosureStart[index] = e;
        foreach (Interval span in closure.Spans(closure.EarliestStart))
        {
            foreach (var (resource, tracks) in Blocks(index))
            {
                (_at.Planned[e], _at.Planned[e + 1]) = (Units(span.Start), Units(span.End));
                (_at.ResourceOf[e], _at.PlannedTracks[e]) = (resource < 0 ? null : _at.Resources[resource], tracks);
                if (resource >= 0 && resource < _timetable.Network.Sections.Count)
                    _at.ExtraRun[e] = Units(closure.ExtraRun);
                e += 2;
            }
        }
        for (int i = first; i < e; i++)
        {
            (_at.MemberOf[i], _at.OwnerOf[i]) = (member, index);
            (_at.Earliest[i], _at.Latest[i]) = (
                _at.Planned[i],
                _at.Planned[i] + Units(closure.LatestStart - closure.EarliestStart)
            );
            (_at.Least[i], _at.Most[i]) =
                i + 1 < e
                    ? (_at.Planned[i + 1] - _at.Planned[i], _at.Planned[i + 1] - _at.Planned[i])
                    : (-Never, Never);
        }
        return e;
    }

    private void AddLinks()
    {
        foreach (var (index, train) in _timetable.Trains.Index())
        {
            int first = _at.TrainStart[index] + 1,
                last = first + 2 * (train.Calls.Count - 1);
            if (train.MaxExtension is not null && last > first)
                Add(
                    new Link(
                        last,
                        first,
                        _at.Planned[first] - _at.Planned[last] - Units(train.MaxExtension),
                        [.. Enumerable.Range(0, train.Calls.Count - 1).Select(i => first + 2 * i)]
                    )
                );
            for (int i = 0; i + 1 < train.Calls.Count; i++)
            {
                if (train.Calls[i].CoupledTo is not null && _timetable.Partner(_timetable.Leg(train, i)) is { } partner)
                    Couple(first + 2 * i, Departure(partner.Train.Id, partner.Index));
            }
        }
        foreach (Connection connection in _problem.Connections)
        {
            var (arriving, leaving) = connection.Calls(_timetable)!.Value;
            int inbound = Departure(connection.FromTrain, arriving - 1),
                outbound = Departure(connection.ToTrain, leaving);
            Add(new Link(inbound + 1, outbound, Units(connection.MinTime), [inbound, outbound]));
        }
        foreach (var (index, closure) in _problem.Closures.Index())
        {
            foreach (int earlier in closure.After.Select(ClosureIndex))
                Add(new Link(_at.Members[_formations.Count + earlier].End - 1, _at.ClosureStart[index], 0, []));
        }

        int Departure(string train, int call) => _at.TrainStart[_timetable.TrainIndex(train)] + 2 * call + 1;
    }

    private void Couple(int leg, int other)
    {
        for (int step = -1; step <= 1; step++)
        {
            int a = leg + step,
                b = other + step;
            bool joined = false;
            foreach (int mate in _at.Mates(a))
                joined |= mate == b;
            if (!joined)
                (_at.Mate[a], _at.Mate[b]) = (_at.Mate[b], _at.Mate[a]);
            if (step < 0)
                continue;
            Add(new Link(a, b, 0, [leg]));
            Add(new Link(b, a, 0, [leg]));
        }
    }

    private void Add(Link link)
    {
        _at.LinksAt[link.From] = [.. _at.LinksAt[link.From] ?? [], link];
        _at.LinksAt[link.To] = [.. _at.LinksAt[link.To] ?? [], link];
    }

    private void IndexResources()
    {
        // Coupled legs are one movement, so the first of them stands for all.
        for (int leg = 1; leg < _at.FirstBlock; leg += 2)
        {
            foreach (int mate in _at.Mates(leg))
            {
                if (mate < leg)
                    _at.ResourceOf[leg] = null;
            }
        }
        foreach (
            var uses in Enumerable
                .Range(0, _at.EventCount)
                .Where(e => _at.ResourceOf[e] is not null)
                .GroupBy(e => _at.ResourceOf[e]!)
        )
        {
            Resource resource = uses.Key;
            resource.Blocks = [.. uses.Where(e => e >= _at.FirstBlock)];
            resource.Uses = [.. uses.Where(e => e < _at.FirstBlock).OrderBy(e => _at.Planned[e])];
            resource.PlannedStarts = Array.ConvertAll(resource.Uses, e => _at.Planned[e]);
            resource.HasSpeedRestriction = resource.Blocks.Any(block => _at.ExtraRun[block] > 0);
            foreach (var (position, use) in resource.Uses.Index())
            {
                _at.Position[use] = position;
                resource.EarlyReach = Math.Max(resource.EarlyReach, Lead(use));
            }
        }
    }

    /// <summary>
    /// The most by which an event can come before its planned time. An arrival may also start a train's second part.
    /// </summary>
    private long Lead(int e) =>
        (e & 1) == 1
            ? _at.Planned[e] - _at.Earliest[e]
            : Math.Max(
                Lead(e + 1),
                _at.IsFirstOfChain(e) ? 0 : _at.Planned[e] - _at.Earliest[e - 1] - _at.Least[e - 1]
            );

    private void DescribeMembers()
    {
        var omissions = _at.Omissions.Index().ToLookup(omission => omission.Item.Member, omission => omission.Index);
        for (int m = 0; m < _formations.Count; m++)
        {
            var events = Enumerable.Range(_at.Members[m].First, _at.Members[m].End - _at.Members[m].First);
            _at.Members[m] = _at.Members[m] with
            {
                MayRunEarly = events.Any(e => Lead(e) > 0),
                MaySlow = events.Any(e => _at.ResourceOf[e]?.HasSpeedRestriction == true),
                Omissions = [.. omissions[m]],
            };
        }
    }
}
