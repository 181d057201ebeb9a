using Railgap.Model;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Dating;

/// <summary>Finds the sections that must stay open while a work is under way, because they are its diversion.</summary>
internal sealed class WaysRound(ProgrammeProblem problem)
{
    private readonly Network _network = problem.Timetable.Network;

    /// <summary>Those of its listed diversions, and of the shortest way round each line that it blocks.</summary>
    public HashSet<string> SectionsFor(WorkTraffic traffic)
    {
        var listed = traffic.Diversions.SelectMany(diversion => SectionsAlong(diversion.Stations));
        return [.. listed.Concat(Found(traffic.Work.Closure)).Select(section => section.Id)];
    }

    private IEnumerable<Section> Found(Closure closure)
    {
        if (problem.MaxDetourMetres == 0)
            yield break;
        var blocked = WorkPlaces.SectionsOf(closure, _network).Where(closure.Blocks);
        List<List<string>> lines = [];
        HashSet<Section> onLines = [];
        foreach (Section section in blocked.Where(section => !onLines.Contains(section)))
        {
            lines.Add(WorkPlaces.LineThrough(section, _network));
            onLines.UnionWith(SectionsAlong(lines[^1]));
        }

        foreach (List<string> line in lines)
        {
            if (_network.ShortestWay(line[0], line[^1], avoid: onLines.Contains) is not { } way)
                continue;
            // With no lengths there is no telling a diversion from a tour of the country, so none is assumed.
            if (Metres(way) - Metres(line) <= (double)problem.MaxDetourMetres)
            {
                foreach (Section section in SectionsAlong(way))
                    yield return section;
            }
        }
    }

    private double? Metres(IReadOnlyList<string> way) =>
        SectionsAlong(way).Aggregate((double?)0, (sum, section) => sum + _network.Metres(section));

    private IEnumerable<Section> SectionsAlong(IReadOnlyList<string> stations) =>
        stations.Zip(stations.Skip(1), (from, to) => _network.Between(from, to)!);
}
