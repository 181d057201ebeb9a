using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>Chooses lines through a network that are worth a diagram, by following the trains outwards from a section.</summary>
internal sealed class CorridorFinder(Network network, Traffic traffic)
{
    private const int MostStations = 60, MostMarked = 40, MostOthers = 15;

    /// <summary>Corridors through the <paramref name="marked"/> sections and stations first, then through the busiest track not yet shown.</summary>
    public List<Corridor> Suggest(IReadOnlyList<string> marked)
    {
        List<Section> wanted = [.. marked.Distinct().Select(SectionAt).OfType<Section>()];
        HashSet<Section> unseen = [.. wanted], shown = [];
        List<Corridor> corridors = [];
        Cover(wanted, MostMarked, isMarked: true);
        Cover(network.Sections.OrderByDescending(s => traffic.NotableRuns(Index(s))).ThenByDescending(s => traffic.Runs(Index(s))), MostOthers, isMarked: false);
        return corridors;

        void Cover(IEnumerable<Section> seeds, int most, bool isMarked)
        {
            foreach (Section seed in seeds.Where(section => !shown.Contains(section)).Take(most))
            {
                List<string> way = Grow(seed, unseen);
                shown.UnionWith(way.Zip(way.Skip(1), (a, b) => network.Between(a, b)!));
                unseen.ExceptWith(shown);
                if (network.StationIndex(way[0]) > network.StationIndex(way[^1])) way.Reverse();
                corridors.Add(new Corridor(way.ConvertAll(network.StationIndex), isMarked));
            }
        }
    }

    private Section? SectionAt(string place) => network.HasSection(place) ? network.Section(place) : network.SectionsAt(place).MaxBy(section => traffic.Runs(Index(section)));

    /// <summary>Grows at both ends in turn, which keeps the seed near the middle of a long line.</summary>
    private List<string> Grow(Section seed, HashSet<Section> wanted)
    {
        List<string> way = [seed.From, seed.To];
        for (int stuck = 0; stuck < 2 && way.Count < MostStations; way.Reverse())
        {
            string? next = Next(way, wanted);
            stuck = next is null ? stuck + 1 : 0;
            if (next is not null) way.Add(next);
        }
        return way;
    }

    private string? Next(List<string> way, HashSet<Section> wanted)
    {
        string end = way[^1];
        int last = Index(network.Between(way[^2], end)!);
        bool isJunction = network.SectionsAt(end).Count > 2;
        // With no through trains at all, as in a catalogue of slots, the busiest branch is the line.
        bool followsTrains = isJunction && traffic.HasThroughRuns;
        return network.SectionsAt(end)
            .Where(section => !way.Contains(section.OtherEnd(end)) && (!followsTrains || wanted.Contains(section) || traffic.Through(last, Index(section)) > 0))
            .MaxBy(section => (wanted.Contains(section), traffic.Through(last, Index(section)), traffic.Runs(Index(section))))
            ?.OtherEnd(end);
    }

    private int Index(Section section) => network.SectionIndex(section.Id);
}
