using Railgap.Formats.Osm.Lines;

namespace Railgap.Formats.MapMatching;

/// <summary>Lists sections so that they read along each line, and track 1 leads one way throughout.</summary>
internal static class SectionOrder
{
    public static ILookup<TimingPoint, MappedSection> SectionsAt(IEnumerable<MappedSection> sections) =>
        sections
            .SelectMany(section => new[] { section.From, section.To }, (section, end) => (End: end, Section: section))
            .ToLookup(pair => pair.End, pair => pair.Section);

    /// <summary>
    /// Each section with the end at which it starts: depth first, from the westernmost end of a line.
    /// </summary>
    public static IEnumerable<(MappedSection Section, TimingPoint From)> Along(IEnumerable<MappedSection> sections)
    {
        var sectionsAt = SectionsAt(sections);
        HashSet<MappedSection> listed = [];
        foreach (var start in sectionsAt.OrderBy(at => at.Count() > 1).ThenBy(at => at.Key.Position.Longitude))
        {
            var open = new Stack<(MappedSection Section, TimingPoint From)>(start.Select(first => (first, start.Key)));
            while (open.TryPop(out var next))
            {
                if (!listed.Add(next.Section))
                    continue;
                yield return next;
                TimingPoint end = next.Section.OtherEnd(next.From);
                foreach (MappedSection onward in sectionsAt[end].OrderBy(section => section.Tracks))
                    open.Push((onward, end));
            }
        }
    }
}
