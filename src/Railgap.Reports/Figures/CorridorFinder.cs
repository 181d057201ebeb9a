using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>
/// Chooses lines through a network that are worth a diagram, by following the trains outwards from a section.
/// </summary>
internal sealed class CorridorFinder(Network network, Traffic traffic)
{
    private const int MostStations = 60,
        MostMarked = 40,
        MostOthers = 15,
        LookAhead = 20;

    /// <summary>
    /// Corridors through the <paramref name="marked"/> sections and stations first, then through the busiest track not
    /// yet shown.
    /// </summary>
    public List<Corridor> Suggest(IReadOnlyList<string> marked)
    {
        List<Section> wanted = [.. marked.Distinct().Select(SectionAt).OfType<Section>()];
        HashSet<Section> unseen = [.. wanted],
            shown = [];
        List<Corridor> corridors = [];
        Cover(wanted, MostMarked, isMarked: true);
        Cover(
            network
                .Sections.OrderByDescending(s => traffic.NotableRuns(Index(s)))
                .ThenByDescending(s => traffic.Runs(Index(s))),
            MostOthers,
            isMarked: false
        );
        return corridors;

        void Cover(IEnumerable<Section> seeds, int most, bool isMarked)
        {
            foreach (Section seed in seeds.Where(section => !shown.Contains(section)).Take(most))
            {
                List<string> way = Grow(seed, unseen);
                shown.UnionWith(way.Zip(way.Skip(1), (a, b) => network.Between(a, b)!));
                unseen.ExceptWith(shown);
                if (Rank(way[0], way[1]).CompareTo(Rank(way[^1], way[^2])) > 0)
                    way.Reverse();
                corridors.Add(new Corridor(way.ConvertAll(network.StationIndex), isMarked));
            }
        }
    }

    /// <summary>The busier end of a line goes at the top; between equals, the one listed first.</summary>
    private (int, int) Rank(string end, string neighbour) =>
        (-traffic.Runs(Index(network.Between(end, neighbour)!)), network.StationIndex(end));

    private Section? SectionAt(string place) =>
        network.HasSection(place)
            ? network.Section(place)
            : network.SectionsAt(place).MaxBy(section => traffic.Runs(Index(section)));

    /// <summary>Grows at both ends in turn, which keeps the seed near the middle of a long line.</summary>
    private List<string> Grow(Section seed, HashSet<Section> wanted)
    {
        List<string> way = [seed.From, seed.To];
        for (int stuck = 0; stuck < 2 && way.Count < MostStations; way.Reverse())
        {
            string? next = Next(way, wanted);
            stuck = next is null ? stuck + 1 : 0;
            if (next is not null)
                way.Add(next);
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
        return network
            .SectionsAt(end)
            .Where(section =>
                !way.Contains(section.OtherEnd(end))
                && (!followsTrains || wanted.Contains(section) || traffic.Through(last, Index(section)) > 0)
            )
            .MaxBy(section =>
                (
                    isJunction ? -StepsToWanted(section, end, way, wanted) : 0,
                    traffic.Through(last, Index(section)),
                    traffic.Runs(Index(section))
                )
            )
            ?.OtherEnd(end);
    }

    /// <summary>
    /// How many sections lie before a wanted one on a branch, so that one corridor shows as many as it can.
    /// </summary>
    private int StepsToWanted(Section branch, string junction, List<string> way, HashSet<Section> wanted)
    {
        HashSet<string> reached = [.. way];
        List<(Section Section, string To)> ahead = [(branch, branch.OtherEnd(junction))];
        for (int steps = 0; steps < LookAhead && wanted.Count > 0; steps++)
        {
            if (ahead.Exists(step => wanted.Contains(step.Section)))
                return steps;
            ahead =
            [
                .. ahead
                    .Where(step => reached.Add(step.To))
                    .SelectMany(step => network.SectionsAt(step.To).Select(next => (next, To: next.OtherEnd(step.To))))
                    .Where(step => !reached.Contains(step.To)),
            ];
        }
        return LookAhead;
    }

    private int Index(Section section) => network.SectionIndex(section.Id);
}
