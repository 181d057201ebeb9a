using Railgap.Freight;
using Railgap.Freight.Laying;
using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>Works out how an extra train would run on an empty railway.</summary>
/// <param name="railway">The timetable, and any running times that are given for sections.</param>
internal sealed class TrainPattern(SlotProblem railway)
{
    /// <summary>
    /// The train whose running times and stops it copies, in either direction, where their ways agree.
    /// </summary>
    public Train? Like { get; init; }

    /// <summary>Gives the running times that neither that train nor the table does.</summary>
    public Speed? Speed { get; init; }

    /// <summary>The stations where it stops besides those of that train, and for how long.</summary>
    public IReadOnlyDictionary<string, Duration> Stops { get; init; } = new Dictionary<string, Duration>();

    /// <summary>The stations that <see cref="Like"/> runs along between two of its own, or null.</summary>
    public IReadOnlyList<string>? WayOfModel(string from, string to)
    {
        var stations = Like?.Calls.Select(call => call.Station) ?? [];
        return Part([.. stations]) ?? Part([.. stations.Reverse()]);

        List<string>? Part(List<string> route)
        {
            int first = route.IndexOf(from);
            int last = first < 0 ? -1 : route.IndexOf(to, first + 1);
            return last < 0 ? null : route[first..(last + 1)];
        }
    }

    /// <summary>The sections of a way for which there is no running time.</summary>
    public IEnumerable<Section> Untimed(IReadOnlyList<string> way) =>
        way.Zip(way.Skip(1), (from, to) => RunOver(from, to) is null ? Between(from, to) : null).OfType<Section>();

    /// <summary>The train, leaving at 0:00. Every section of the way must have a running time.</summary>
    public Train Along(IReadOnlyList<string> way, string id)
    {
        var (braking, starting) = BrakingAndStarting();
        List<SectionRun> runs = [.. way.Zip(way.Skip(1), (from, to) => RunOver(from, to)!)];
        List<Call> calls = [];
        Time time = Time.Zero;
        for (int i = 0; i < way.Count; i++)
        {
            SectionRun? before = runs.ElementAtOrDefault(i - 1);
            SectionRun? after = runs.ElementAtOrDefault(i);
            Duration? dwell = before is null || after is null ? Duration.Zero : DwellAt(way[i], before, after);
            bool stops = dwell is not null;

            // A running time that was copied from a train which stops there has the loss in it already.
            if (before is not null)
                time += before.Time + (stops && before.To?.IsPass != false ? braking : Duration.Zero);
            calls.Add(new Call(way[i], time, time + dwell.GetValueOrDefault()) { Stops = stops, Track = after?.Track });
            time = calls[^1].Departure + (stops && after?.From?.IsPass != false ? starting : Duration.Zero);
        }
        return new Train(id, calls) { Braking = braking, Starting = starting };
    }

    /// <summary>Null where it runs through.</summary>
    private Duration? DwellAt(string station, SectionRun before, SectionRun after)
    {
        Duration? copied = (before.To ?? after.From) is { IsPass: false } call ? call.Dwell : null;
        return Stops.TryGetValue(station, out Duration asked) ? Duration.Max(asked, copied ?? asked) : copied;
    }

    /// <summary>Those of its model, or else those that most trains of the timetable have.</summary>
    private (Duration Braking, Duration Starting) BrakingAndStarting()
    {
        IEnumerable<Train> trains = Like is null ? railway.Timetable.Trains : [Like];
        var counts = trains.CountBy(train => (train.Braking, train.Starting));
        return counts.DefaultIfEmpty().MaxBy(count => count.Value).Key;
    }

    private SectionRun? RunOver(string from, string to)
    {
        Section section = Between(from, to);
        var legs = Like is null ? [] : railway.Timetable.Legs(Like).Where(leg => leg.Section == section);
        if (!legs.Any())
            return SectionTimes.Over(section, from, railway, Speed) is { } time ? new SectionRun(time) : null;

        Leg copied = legs.MinBy(leg => leg.From.Station != from);
        if (copied.From.Station != from)
            return new SectionRun(copied.Span.Length, copied.To, copied.From);
        int? track = TrackChoice.IsWrongLine(copied, copied.Track) ? null : copied.Track;
        return new SectionRun(copied.Span.Length, copied.From, copied.To, track);
    }

    private Section Between(string from, string to) => railway.Timetable.Network.Between(from, to)!;

    /// <summary>The run over one section, with the model's calls at its ends if it is copied.</summary>
    private sealed record SectionRun(Duration Time, Call? From = null, Call? To = null, int? Track = null);
}
