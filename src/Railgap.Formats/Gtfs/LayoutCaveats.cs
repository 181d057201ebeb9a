using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Says when an answer rests on tracks that an import inferred, and how to correct them.</summary>
internal sealed class LayoutCaveats
{
    private const int MostSectionsNamed = 3,
        MostGuessesQuoted = 3;

    private const string Remedy =
        "To correct them, change the tables 'sections' and 'stations' that 'railgap import' writes, "
        + "or import with --map.";

    private readonly Scenario _scenario;
    private readonly Dictionary<string, SectionOrigin> _origins = [];

    public LayoutCaveats(Scenario scenario)
    {
        _scenario = scenario;
        if (scenario.Find(NetworkTables.Sections)?.IndexOf(InferredMark.Column) >= 0)
            _origins = scenario.Read(NetworkTables.Sections, SectionOrigin.Read).ToDictionary(origin => origin.Section);
    }

    /// <summary>For an answer that may depend on any part of the network.</summary>
    public IEnumerable<string> OfNetwork()
    {
        int inferred = _origins.Values.Count(origin => origin.HasInferredTracks);
        if (inferred == 0)
            yield break;
        string sections = inferred == _origins.Count ? "" : $" of {Words.Count(inferred, "section")}";
        yield return $"The tracks{sections} are inferred from the timetable, "
            + $"and may differ from the real ones. {Remedy}";
    }

    /// <summary>For an answer about works on these tracks.</summary>
    public IEnumerable<string> AtWorks(IReadOnlyList<ClosedTrack> works)
    {
        List<SectionOrigin> origins =
        [
            .. works.Select(closed => closed.Section).Distinct().Select(Find).OfType<SectionOrigin>(),
        ];
        if (origins.Count == 0)
            yield break;
        Network network = NetworkTables.Read(_scenario);
        List<Section> inferred =
        [
            .. origins.Where(at => at.HasInferredTracks).Select(at => network.Section(at.Section)),
        ];
        if (inferred.Count > 0)
        {
            yield return "The tracks at the works are inferred from the timetable, and may differ from the real ones: "
                + $"{Describe(inferred, network)}. {Remedy}";
        }

        HashSet<string> partlyClosed =
        [
            .. works.Where(closed => closed.Track is not null).Select(closed => closed.Section),
        ];
        var single = inferred.Where(section => section.Tracks == 1 && partlyClosed.Contains(section.Id));
        if (Words.List(single.Select(network.Label), MostSectionsNamed) is { Length: > 0 } names)
            yield return $"Only one track was inferred on {names}, so closing track 1 closes the whole line there.";

        List<string> guesses = [.. origins.SelectMany(origin => origin.Guesses).Distinct()];
        foreach (string guess in guesses.Take(MostGuessesQuoted))
            yield return $"The import made a guess at the works. {guess}";
        if (guesses.Count > MostGuessesQuoted)
            yield return $"The column '{LayoutTables.GuessColumn}' in 'sections' has further guesses at the works.";
    }

    /// <summary>As in "2 on Ash – Birch and 1 on 5 sections".</summary>
    private static string Describe(List<Section> sections, Network network)
    {
        var byTracks = sections.GroupBy(section => section.Tracks).OrderBy(same => same.Key);
        return string.Join("; ", byTracks.Select(same => $"{Words.Count(same.Key, "track")} on {Name([.. same])}"));

        string Name(List<Section> same) =>
            same.Count > MostSectionsNamed
                ? Words.Count(same.Count, "section")
                : Words.List(same.Select(network.Label));
    }

    private SectionOrigin? Find(string section) => _origins.GetValueOrDefault(section);

    /// <summary>What a row of <c>sections</c> says of where its values came from.</summary>
    private sealed record SectionOrigin(string Section, bool HasInferredTracks, string[] Guesses)
    {
        public static SectionOrigin Read(Row row)
        {
            int? tracks = row.OptionalInteger("tracks", 1, Model.Section.MostTracks);
            bool isInferred = InferredMark.Covers(row, "tracks", tracks);
            return new SectionOrigin(row.Text("section"), isInferred, row.List(LayoutTables.GuessColumn));
        }
    }
}
