using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>Sections that follow each other, by the stations along them.</summary>
internal sealed record LineStretch(Network Network, List<string> Stations)
{
    public string Label => $"{Network.Station(Stations[0]).Label} – {Network.Station(Stations[^1]).Label}";

    /// <summary>Each section, with the station at which the stretch enters it.</summary>
    public IEnumerable<(string From, Section Section)> Steps =>
        Stations.Zip(Stations.Skip(1), (from, to) => (from, Network.Between(from, to)!));

    public static List<LineStretch> ClosedBy(Closure closure, Network network) =>
        Join(closure.Tracks.Select(track => track.Section), network);

    /// <summary>Joins sections, given in any order, into stretches.</summary>
    public static List<LineStretch> Join(IEnumerable<string> sections, Network network)
    {
        List<Section> left = [.. sections.Distinct().Select(network.Section)];
        List<LineStretch> stretches = [];
        while (left is [var first, ..])
        {
            left.RemoveAt(0);
            List<string> stations = [first.From, first.To];
            // It grows from one end and then from the other, and ends up the way round that it began.
            for (int end = 0; end < 2; end++)
            {
                while (left.Find(section => stations[^1] == section.From || stations[^1] == section.To) is { } next)
                {
                    left.Remove(next);
                    stations.Add(next.OtherEnd(stations[^1]));
                }
                stations.Reverse();
            }
            stretches.Add(new LineStretch(network, stations));
        }
        return stretches;
    }

    /// <summary>Cuts the stretch wherever two neighbouring sections differ.</summary>
    public IEnumerable<LineStretch> Split(Func<(string From, Section Section), string> kindOf)
    {
        string[] kinds = [.. Steps.Select(kindOf)];
        int first = 0;
        for (int end = 1; end <= kinds.Length; end++)
        {
            if (end < kinds.Length && kinds[end] == kinds[first])
                continue;
            yield return this with
            {
                Stations = Stations[first..(end + 1)],
            };
            first = end;
        }
    }
}
