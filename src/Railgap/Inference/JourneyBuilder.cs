using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Lays trips on the sections at an even pace, and gives coupled trips their runs in common.</summary>
internal sealed class JourneyBuilder(LineMap map, Portions portions)
{
    public const int MostRows = 2_000_000;

    private readonly Dictionary<Stretch, List<(Run Run, PublishedTrip Trip, bool AtEnd)>> _made = [];
    private int _rows;

    public List<Run> Runs { get; } = [];

    /// <summary>From one stop with a time to the next.</summary>
    private readonly record struct Stretch(int From, int Departure, int To, int Arrival);

    /// <summary>The trip must still be under way after 0:00.</summary>
    public Journey Add(PublishedTrip trip)
    {
        var stops = trip.Stops;
        int[] timed = [.. Enumerable.Range(0, stops.Count).Where(i => stops[i].Arrival is not null)];
        Stretch[] stretches =
        [
            .. timed.Zip(timed.Skip(1), (a, b) =>
                new Stretch(
                    stops[a].Station,
                    stops[a].Departure!.Value + trip.Offset,
                    stops[b].Station,
                    stops[b].Arrival!.Value + trip.Offset
                )
            ),
        ];
        List<(Run, int, int)> parts = [];
        for (int i = 0; i < stretches.Length; i++)
        {
            Stretch stretch = stretches[i];
            if (stretch.Departure < 0 && stretch.Arrival <= 0)
                continue;
            List<int> way = map.Way(stops, timed[i], timed[i + 1]);
            if ((_rows += way.Count - 1) > MostRows)
                throw new OverloadException(
                    $"The timetable would be beyond the limit of {Words.Number(MostRows)} rows."
                );

            if (!_made.TryGetValue(stretch, out var alike))
                _made[stretch] = alike = [];
            // One equal stretch in the middle of two trips that have nothing else in common is chance: they run side by side.
            bool atEnd = i == 0 || i == stretches.Length - 1;
            Run run = alike
                .Find(other =>
                    !other.Run.Trains.Contains(trip.Id)
                    && (atEnd || other.AtEnd || portions.AreOneTrain(trip, other.Trip))
                    && way.TakeLast(other.Run.Stations.Length).SequenceEqual(other.Run.Stations)
                )
                .Run
                ?? Start(way, stretch);
            alike.Add((run, trip, atEnd));
            run.Trains.Add(trip.Id);
            parts.Add((run, timed[i], timed[i + 1]));
        }
        return new Journey(trip, parts);
    }

    /// <summary>Sets how far each passing time may move, once all trips are added.</summary>
    public void Finish()
    {
        foreach (Line line in map.Lines.Where(line => line.Passages.Count > 0))
        {
            // A train with time in hand may run as fast as the fastest one does here.
            int fastest = line.Passages.Min(passage => passage.EvenSeconds);
            foreach (Passage passage in line.Passages)
                passage.Shortest = Math.Clamp(
                    fastest,
                    (passage.EvenSeconds + 1) / 2,
                    (3 * passage.EvenSeconds + 3) / 4
                );
        }
        foreach (Run run in Runs)
            run.OpenWindows();
        foreach (Line line in map.Lines)
            line.Index();
    }

    private Run Start(List<int> way, Stretch stretch)
    {
        int[] times = EvenTimes(way, stretch);
        // A train under way at 0:00 starts from the last station that it has passed.
        int cut = stretch.Departure < 0 ? Array.FindLastIndex(times, time => time <= 0) : 0;
        times[cut] = Math.Max(0, times[cut]);
        Runs.Add(new Run(Runs.Count, [.. way[cut..]], times[cut..], map.Between));
        return Runs[^1];
    }

    /// <summary>Shares out the time half by distance and half as the stopping trains do, whose times show where the line is slow.</summary>
    private int[] EvenTimes(List<int> way, Stretch stretch)
    {
        if (way.Count == 2)
            return [stretch.Departure, stretch.Arrival];
        Line[] lines = [.. way.Zip(way.Skip(1), map.Between)];
        double timedMetres = lines.Sum(line => line.Stopping?.Seconds > 0 ? line.Length : 0),
            timedSeconds = lines.Sum(line => line.Stopping?.Seconds ?? 0);
        double[] shares =
        [
            .. lines.Select(line =>
                line.Stopping?.Seconds is > 0 and var seconds
                    ? (line.Length + seconds * timedMetres / timedSeconds) / 2
                    : line.Length
            ),
        ];
        double total = shares.Sum(),
            done = 0;
        return
        [
            stretch.Departure,
            .. shares.Select(share =>
                stretch.Departure + (int)Math.Round((stretch.Arrival - stretch.Departure) * (done += share) / total)
            ),
        ];
    }
}
