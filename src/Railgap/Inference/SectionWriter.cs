using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Turns fitted lines into sections, with a name, a headway and a length.</summary>
internal sealed class SectionWriter(IReadOnlyList<Station> stations, IReadOnlyList<Line> lines)
{
    /// <summary>Usual signalling headways in seconds. A wider gap in a thin timetable says nothing about the signals.</summary>
    private static readonly int[] Headways = [180, 120, 90, Line.LeastHeadway];

    private readonly HashSet<string> _ids = [.. lines.Select(line => line.Known?.Section.Id).OfType<string>()];

    public Section Write(Line line)
    {
        Section section = line.Known?.Section ?? new Section(Name(line), stations[line.From].Id, stations[line.To].Id);
        return section with
        {
            Tracks = line.Tracks,
            Headway = line.Known is { HasHeadway: true } ? section.Headway : Duration.FromSeconds(Headway(line)),
            Length = section.Length
                ?? (
                    Hop.StraightBetween(stations[line.From], stations[line.To]) is null
                        ? null
                        : (decimal)Math.Round(line.Length)
                ),
        };
    }

    private static int Headway(Line line)
    {
        int closest = int.MaxValue;
        foreach (var stream in line.Passages.GroupBy(passage => (passage.Track, passage.Forward)))
        {
            Passage[] inOrder = [.. stream.OrderBy(passage => passage.Entry)];
            for (int i = 1; i < inOrder.Length; i++)
                closest = Math.Min(
                    closest,
                    Math.Min(inOrder[i].Entry - inOrder[i - 1].Entry, inOrder[i].Exit - inOrder[i - 1].Exit)
                );
        }
        return Headways.FirstOrDefault(headway => headway <= closest, Line.LeastHeadway);
    }

    /// <summary>Free of the marks that separate lists and ways, and never a pair of numbers that a spreadsheet would take for a date.</summary>
    private string Name(Line line)
    {
        string ends = string.Concat(
            $"{stations[line.From].Id}-{stations[line.To].Id}".Select(c => c is '|' or ',' or '.' ? '_' : c)
        );
        return Words.Unused(char.IsAsciiDigit(ends[0]) ? "s" + ends : ends, _ids.Add);
    }
}
