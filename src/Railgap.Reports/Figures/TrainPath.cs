using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>
/// One line of the time-distance diagram. Flat arrays keep a national timetable to a megabyte or two.
/// </summary>
/// <param name="Id">The train or slot.</param>
/// <param name="Name">What people call it.</param>
/// <param name="Kind">How it is drawn.</param>
/// <param name="Stations">Indexes into the network's stations.</param>
/// <param name="Times">The arrival and the departure at each station in turn.</param>
internal sealed record TrainPath(string Id, string Name, PathKind Kind, int[] Stations, Time[] Times)
{
    /// <summary>The track taken from each station but the last.</summary>
    public int[]? Tracks { get; init; }

    /// <summary>As <see cref="Times"/>, before the change.</summary>
    public Time[]? Planned { get; init; }

    /// <summary>The legs, by index, that run on another track than planned.</summary>
    public int[]? Rerouted { get; init; }

    public string? Note { get; init; }

    public static IEnumerable<TrainPath> Of(Timetable timetable) =>
        timetable.Trains.Select(train => Of(timetable, train, PathKind.Train));

    public static TrainPath Of(Timetable timetable, Train train, PathKind kind) =>
        Part(timetable, train, kind, 0, train.Calls.Count - 1);

    /// <summary>Each train's running parts at their new times, and what it leaves out at the planned ones.</summary>
    public static IEnumerable<TrainPath> Of(RevisedTimetable revised)
    {
        foreach (var (index, train) in revised.Planned.Trains.Index())
        {
            int end = train.Calls.Count - 1;
            int reached = 0;
            foreach (var part in revised.Parts(index))
            {
                if (part.First > reached)
                    yield return LeftOut(reached, part.First);
                yield return Running(revised, index, part);
                reached = part.Last;
            }
            if (reached < end)
                yield return LeftOut(reached, end);
            foreach (DivertedRun run in revised.DiversionsOf(index))
                yield return LeftOut(run.LeavesAt, run.RejoinsAt) with
                {
                    Note = NoteOf(run),
                };

            TrainPath LeftOut(int first, int last) => Part(revised.Planned, train, PathKind.Cancelled, first, last);
        }
    }

    private static string NoteOf(DivertedRun run) => $"Diverted ({run.Diversion.Id})";

    private static TrainPath Part(Timetable timetable, Train train, PathKind kind, int first, int last)
    {
        Call[] calls = [.. train.Calls.Take(first..(last + 1))];
        return new TrainPath(
            train.Id,
            train.Label,
            kind,
            [.. calls.Select(call => timetable.Network.StationIndex(call.Station))],
            [.. calls.SelectMany(call => (Time[])[call.Arrival, call.Departure])]
        )
        {
            Tracks = [.. Enumerable.Range(first, last - first).Select(leg => timetable.Leg(train, leg).Track)],
        };
    }

    private static TrainPath Running(RevisedTimetable revised, int index, (int First, int Last) part)
    {
        Train train = revised.Planned.Trains[index];
        List<Visit> route = revised.Route(index, part);
        int[] stations = [.. route.Select(visit => revised.Planned.Network.StationIndex(visit.Station))];
        Time[] times = [.. route.SelectMany(visit => (Time[])[visit.Row.Arrival, visit.Row.Departure])];
        Time[] planned = [.. route.SelectMany(visit => (Time[])[visit.Planned.Arrival, visit.Planned.Departure])];
        int[] tracks = [.. route.SkipLast(1).Select(visit => visit.Row.Track!.Value)];
        int[] rerouted = [.. Enumerable.Range(0, tracks.Length).Where(leg => tracks[leg] != route[leg].Onward!.Track)];

        bool isRetimed = !times.SequenceEqual(planned);
        DivertedRun? diverted = revised
            .DiversionsOf(index)
            .FirstOrDefault(run => part.First <= run.LeavesAt && run.RejoinsAt <= part.Last);
        var (kind, note) =
            diverted is not null ? (PathKind.Diverted, NoteOf(diverted))
            : part != (0, train.Calls.Count - 1) ? (PathKind.Turned, "Turned short")
            : (isRetimed ? PathKind.Changed : PathKind.Train, null);
        return new TrainPath(train.Id, train.Label, kind, stations, times)
        {
            Tracks = tracks,
            Planned = isRetimed ? planned : null,
            Rerouted = rerouted.Length > 0 ? rerouted : null,
            Note = note,
        };
    }
}

internal enum PathKind
{
    Train,
    Changed,
    Turned,
    Diverted,
    Cancelled,
    Affected,
    Freight,
    Slot,
    Extra,
    Alternative,
}
