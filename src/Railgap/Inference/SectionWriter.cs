using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Turns fitted lines into sections, with a name, a headway and a length.</summary>
internal sealed class SectionWriter
{
    /// <summary>Usual signalling headways in seconds. A wider gap in a thin timetable says nothing about the signals.</summary>
    private static readonly int[] Headways = [180, 120, 90, Line.LeastHeadway];

    /// <summary>Metres, kilometres, miles and feet: a feed does not say which it measures in.</summary>
    private static readonly double[] Units = [1, 1000, 1609.344, 0.3048];

    private readonly IReadOnlyList<Station> _stations;
    private readonly HashSet<string> _ids;
    private readonly double _unit;

    public SectionWriter(IReadOnlyList<Station> stations, IReadOnlyList<Line> lines)
    {
        _stations = stations;
        _ids = [.. lines.Select(line => line.Known?.Section.Id).OfType<string>()];
        _unit = Units.MaxBy(unit => lines.Count(line => Published(line, unit) < line.Metres * 1.3));
    }

    public Section Write(Line line)
    {
        Section section = line.Known?.Section ?? new Section(Name(line), _stations[line.From].Id, _stations[line.To].Id);
        return section with
        {
            Tracks = line.Tracks,
            Headway = line.Known is { HasHeadway: true } ? section.Headway : Duration.FromSeconds(Headway(line)),
            Length = section.Length ?? (_stations[line.From].Position is null || _stations[line.To].Position is null ? null : (decimal)Math.Round(Published(line, _unit) ?? line.Metres)),
        };
    }

    /// <summary>The published distance in metres, if it is believable beside the straight one.</summary>
    private static double? Published(Line line, double unit) => line.Stopping?.Distance * unit is { } metres && metres > line.Metres * 0.9 && metres < line.Metres * 3 ? metres : null;

    private static int Headway(Line line)
    {
        int closest = int.MaxValue;
        foreach (var stream in line.Passages.GroupBy(passage => (passage.Track, passage.Forward)))
        {
            Passage[] inOrder = [.. stream.OrderBy(passage => passage.Entry)];
            for (int i = 1; i < inOrder.Length; i++) closest = Math.Min(closest, Math.Min(inOrder[i].Entry - inOrder[i - 1].Entry, inOrder[i].Exit - inOrder[i - 1].Exit));
        }
        return Headways.FirstOrDefault(headway => headway <= closest, Line.LeastHeadway);
    }

    /// <summary>Free of the marks that separate lists and ways, and never a pair of numbers that a spreadsheet would take for a date.</summary>
    private string Name(Line line)
    {
        string ends = string.Concat($"{_stations[line.From].Id}-{_stations[line.To].Id}".Select(c => c is '|' or ',' or '.' ? '_' : c));
        string stem = char.IsAsciiDigit(ends[0]) ? "s" + ends : ends, name = stem;
        for (int copy = 2; !_ids.Add(name); copy++) name = $"{stem}-{copy}";
        return name;
    }
}
