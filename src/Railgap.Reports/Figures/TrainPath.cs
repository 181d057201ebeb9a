using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>One line of the time-distance diagram. Flat arrays keep a national timetable to a megabyte or two.</summary>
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

    /// <summary>Each train's running parts at their new times, and its cancelled parts at the planned ones.</summary>
    public static IEnumerable<TrainPath> Of(RevisedTimetable revised)
    {
        foreach (var (index, train) in revised.Planned.Trains.Index())
        {
            List<(int First, int Last)> parts = [.. revised.Parts(index)];
            int end = train.Calls.Count - 1,
                reached = 0;
            foreach (var (first, last) in parts)
            {
                if (first > reached)
                    yield return Part(revised.Planned, train, PathKind.Cancelled, reached, first);
                yield return Revise(
                    Part(revised.Planned, train, PathKind.Train, first, last),
                    [.. revised.Calls[index].Take(first..(last + 1))],
                    isCut: last - first < end
                );
                reached = last;
            }
            if (reached < end)
                yield return Part(revised.Planned, train, PathKind.Cancelled, reached, end);
        }
    }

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

    private static TrainPath Revise(TrainPath planned, RevisedCall[] rows, bool isCut)
    {
        Time[] times = [.. rows.SelectMany(row => (Time[])[row.Arrival, row.Departure])];
        int[] tracks = [.. rows[..^1].Select(row => row.Track!.Value)];
        int[] rerouted = [.. Enumerable.Range(0, tracks.Length).Where(leg => tracks[leg] != planned.Tracks![leg])];
        bool isRetimed = !times.SequenceEqual(planned.Times);
        return planned with
        {
            Kind = isRetimed || isCut ? PathKind.Changed : PathKind.Train,
            Times = times,
            Tracks = tracks,
            Planned = isRetimed ? planned.Times : null,
            Rerouted = rerouted.Length > 0 ? rerouted : null,
            Note = isCut ? "Turned short" : null,
        };
    }
}

internal enum PathKind
{
    Train,
    Changed,
    Cancelled,
    Affected,
    Freight,
    Slot,
    Extra,
    Alternative,
}
