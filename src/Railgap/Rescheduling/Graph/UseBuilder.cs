using Railgap.Model;
using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>Lists every run and stay that any route of any train could make, job by job.</summary>
internal sealed class UseBuilder(EventGraph graph)
{
    /// <summary>A station track stays taken this long, so that two trains cannot pass through each other.</summary>
    private const int Clearance = 1000;

    private readonly Network _network = graph.Network;
    private readonly bool[] _hasFreeChoice = SectionsWithFreeChoice(graph);
    private readonly Dictionary<int, int> _turnaroundAt = TurnaroundsByArrival(graph);

    // Most calls make one stay and one run, and so one use for each event.
    private Reservation[] _uses = new Reservation[graph.Planned.Length];
    private int _count;

    /// <summary>The uses, in an array that may be longer than their count.</summary>
    public (Reservation[] Uses, int Count) Build()
    {
        foreach (TrainJob job in graph.Jobs.OfType<TrainJob>())
        {
            job.FirstUse = _count;
            foreach (TrainEvents train in job.Trains)
            {
                AddPlanned(job, train);
                train.Detours.ForEach(detour => AddDetour(job, detour));
            }
            job.UseCount = _count - job.FirstUse;
        }
        return (_uses, _count);
    }

    /// <summary>A train may take any track on the sections of the works, and on as far as a crossover.</summary>
    private static bool[] SectionsWithFreeChoice(EventGraph graph)
    {
        var isFree = new bool[graph.Resources.All.Count];
        if (graph.Problem.KeepTracks || graph.AllowsOnlyDelay)
            return isFree;
        Network network = graph.Network;
        var closed = graph.Problem.Closures.SelectMany(closure => closure.Tracks);
        var open = new Stack<Section>(closed.Select(track => network.Section(track.Section)));
        while (open.TryPop(out Section? section))
        {
            int resource = graph.Resources.Of(section).Index;
            if (isFree[resource])
                continue;
            isFree[resource] = true;
            foreach (string end in new[] { section.From, section.To }.Where(end => !network.Station(end).HasCrossover))
                open.Push(network.SectionBeyond(end, section));
        }
        return isFree;
    }

    /// <summary>The turnarounds by the arrival event of the two stays that each replaces.</summary>
    private static Dictionary<int, int> TurnaroundsByArrival(EventGraph graph)
    {
        Dictionary<int, int> turnarounds = [];
        foreach (var (index, turnaround) in graph.Turnarounds.Index())
            turnarounds[turnaround.Leaving.Arrival(0)] = index;
        foreach (var (index, turnaround) in graph.Turnarounds.Index())
            turnarounds[turnaround.Arrival] = index;
        return turnarounds;
    }

    private void AddPlanned(TrainJob job, TrainEvents events)
    {
        Train train = events.Train;
        SectionTrack? line = null;
        for (int index = 0; index <= events.LastCall; index++)
        {
            Call call = train.Calls[index];
            bool isLast = index == events.LastCall;
            Leg? leg = isLast ? null : graph.Problem.Timetable.Leg(train, index);
            SectionTrack? onward = leg is { } next ? new SectionTrack(next.Section, next.Track) : null;

            long standing = isLast ? train.TerminusDwell.Milliseconds : 0;
            Reservation stay = NewStay(job, events.Arrival(index), events.Departure(index)) with
            {
                Clearance = (int)Math.Clamp(standing, Clearance, int.MaxValue),
            };
            if ((index == 0 || isLast) && _turnaroundAt.TryGetValue(stay.StartEvent, out int turnaround))
                stay = stay with { Kind = UseKind.StayWithoutTurnaround, Turnaround = turnaround };
            AddStay(stay, call, line ?? onward, train.IsLocked);
            if (isLast && train.NextTrain is not null)
                AddLayover(stay, call, line);

            if (onward is { } run)
                AddRun(job, train, (events.Departure(index), events.Arrival(index + 1)), call.Station, run);
            line = onward;
        }
    }

    private void AddLayover(Reservation stay, Call call, SectionTrack? line)
    {
        Turnaround turnaround = graph.Turnarounds[stay.Turnaround];
        var (arriving, leaving) = (turnaround.Arriving.Train, turnaround.Leaving.Train);
        string? onward = leaving.Calls[0].Platform;
        Call place = call with { Platform = leaving.IsLocked ? onward ?? call.Platform : call.Platform ?? onward };
        bool isLocked = (arriving.IsLocked && call.Platform is not null) || (leaving.IsLocked && onward is not null);
        var layover = stay with { Kind = UseKind.Layover, EndEvent = turnaround.Departure, Clearance = Clearance };
        AddStay(layover, place, line, isLocked);
    }

    private void AddDetour(TrainJob job, Detour detour)
    {
        int first = _count;
        var stations = detour.Way.Stations;
        for (int point = 0; point < detour.LastPoint; point++)
        {
            Section section = _network.Between(stations[point], stations[point + 1])!;
            var line = new SectionTrack(section, section.NormalTrack(stations[point]));
            if (point > 0)
            {
                var pass = new Call(stations[point], Time.Zero, Time.Zero);
                AddStay(NewStay(job, detour.Arrival(point), detour.Departure(point)), pass, line, isLocked: false);
            }
            var events = (detour.Departure(point), detour.Arrival(point + 1));
            AddRun(job, detour.Train.Train, events, stations[point], line);
        }
        for (int use = first; use < _count; use++)
            _uses[use] = _uses[use] with { IsOnDetour = true };
    }

    private static Reservation NewStay(TrainJob job, int arrival, int departure) =>
        new()
        {
            Job = job.Index,
            Resource = 0,
            StartEvent = arrival,
            EndEvent = departure,
            Clearance = Clearance,
            Movement = job.MovementOf(arrival),
            Kind = UseKind.Stay,
            PlannedTrack = 1,
            IsForward = true,
        };

    /// <summary>
    /// Adds the stay once for the station's tracks and once for its platforms, as far as it has them.
    /// </summary>
    private void AddStay(Reservation stay, Call call, SectionTrack? line, bool isLocked)
    {
        StationResources station = graph.Resources.At(call.Station);
        if (station.Tracks is CountedTracks capacity)
            Add(stay with { Resource = capacity.Index });
        else if (station.Tracks is { } lineTracks && line is var (section, track))
        {
            byte lineTrack = (byte)graph.Resources.LineTrack(station.Station, section, track);
            Add(stay with { Resource = lineTracks.Index, PlannedTrack = lineTrack, MayChangeTrack = true });
        }

        if (station.Platforms is null)
            return;
        int? planned = station.PlatformNumber(call.Platform);
        Add(
            stay with
            {
                Resource = station.Platforms.Index,
                PlannedTrack = (byte)(planned ?? 1),
                MayChangeTrack = planned is null || !isLocked,
                CountsChange = planned is not null,
            }
        );
    }

    private void AddRun(TrainJob job, Train train, (int Departure, int Arrival) events, string from, SectionTrack line)
    {
        int resource = graph.Resources.Of(line.Section).Index;
        Add(
            new Reservation
            {
                Job = job.Index,
                Resource = resource,
                StartEvent = events.Departure,
                EndEvent = events.Arrival,
                Movement = job.MovementOf(events.Departure),
                Kind = UseKind.Run,
                PlannedTrack = (byte)line.Track,
                MayChangeTrack = _hasFreeChoice[resource] && !train.IsLocked,
                CountsChange = true,
                IsForward = from == line.Section.From,
            }
        );
    }

    private void Add(Reservation use)
    {
        if (_count == _uses.Length)
            Array.Resize(ref _uses, _count + _count / 4 + 1);
        _uses[_count++] = use;
    }

    private readonly record struct SectionTrack(Section Section, int Track);
}
