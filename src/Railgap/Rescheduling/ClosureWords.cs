using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>What a closure takes, as a planner would say it.</summary>
internal static class ClosureWords
{
    private const int NamesShown = 3;

    /// <summary>"the track from A to C, and a track at B".</summary>
    public static string Where(Network network, Closure closure)
    {
        var line = Stretches(network, closure).Select(stretch => Describe(network, closure, stretch));
        var stations = closure.StationTracks.Distinct().Select(id => network.Station(id).Label);
        var platforms = closure.Platforms.Select(p => $"platform {p.Platform} at {network.Station(p.Station).Label}");
        string howMany = closure.StationTracks.Count > closure.StationTracks.Distinct().Count() ? "tracks" : "a track";
        string[] parts =
        [
            Words.List(line, NamesShown),
            closure.StationTracks.Count > 0 ? $"{howMany} at {Words.List(stations, NamesShown)}" : "",
            Words.List(platforms, NamesShown),
        ];
        return string.Join(", and ", parts.Where(part => part.Length > 0));
    }

    /// <summary>The stations along each run of adjacent sections.</summary>
    private static List<List<string>> Stretches(Network network, Closure closure)
    {
        List<List<string>> stretches = [];
        foreach (Section section in closure.Tracks.Select(track => track.Section).Distinct().Select(network.Section))
        {
            List<string>? last = stretches.LastOrDefault();
            if (last is { Count: 2 } && (last[0] == section.From || last[0] == section.To))
                last.Reverse();
            if (last is not null && (last[^1] == section.From || last[^1] == section.To))
                last.Add(section.OtherEnd(last[^1]));
            else
                stretches.Add([section.From, section.To]);
        }
        return stretches;
    }

    /// <summary>A track is named by its direction where it has one: its number depends on the table.</summary>
    private static string Describe(Network network, Closure closure, List<string> stations)
    {
        var (first, last) = (network.Station(stations[0]).Label, network.Station(stations[^1]).Label);
        var steps = stations
            .Zip(stations.Skip(1), (from, to) => (from, to, Section: network.Between(from, to)!))
            .ToList();
        if (steps.TrueForAll(step => Closed(step.Section).Count() == step.Section.Tracks))
            return $"{first} – {last}";
        if (steps.TrueForAll(step => Closed(step.Section).SequenceEqual([step.Section.NormalTrack(step.from)])))
            return $"the track from {first} to {last}";
        if (steps.TrueForAll(step => Closed(step.Section).SequenceEqual([step.Section.NormalTrack(step.to)])))
            return $"the track from {last} to {first}";
        List<string> numbers =
        [
            .. steps.SelectMany(step => Closed(step.Section)).Distinct().Select(n => Words.Number(n)),
        ];
        return $"{(numbers.Count > 1 ? "tracks" : "track")} {Words.List(numbers)} of {first} – {last}";

        IEnumerable<int> Closed(Section section) =>
            Enumerable.Range(1, section.Tracks).Where(track => closure.Closes(section.Id, track));
    }
}
