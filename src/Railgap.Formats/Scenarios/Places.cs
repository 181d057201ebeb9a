using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// Turns a planner's names for stations and stretches of line into parts of a network.
/// Throws <see cref="ValueException"/>.
/// </summary>
internal sealed class Places(Network network)
{
    public NameIndex<Station> Stations { get; } = new("station", network.Stations, s => s.Id, s => s.Name);

    public NameIndex<Section> Sections { get; } = new("section", network.Sections, s => s.Id);

    /// <summary>The stations along <c>A..B</c> or <c>A..V..B</c>, by the shortest way.</summary>
    public IReadOnlyList<string> Way(string text)
    {
        Station[] points = [.. text.Split("..").Select(Stations.Match)];
        List<string> way = [points[0].Id];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
            way.AddRange(
                (
                    network.ShortestWay(from.Id, to.Id)
                    ?? throw new ValueException(
                        $"No line joins {from.Label} to {to.Label}.",
                        "Name two stations on one network."
                    )
                ).Skip(1)
            );
        return way.Count > 1
            ? way
            : throw new ValueException("This names no stretch of line.", "Name two different stations, as in A..B.");
    }

    /// <summary>
    /// The tracks that a section's name or <c>A..B</c> stands for. Along <c>A..B</c>, track 1 is the one that trains
    /// from A to B normally use and track 2 the one back, however each section is listed.
    /// </summary>
    public IReadOnlyList<ClosedTrack> Tracks(string text, int? track)
    {
        if (!IsWay(text))
            return [Track(Sections.Exact(text.Trim()), track)];
        var way = Way(text);
        return
        [
            .. way.Zip(way.Skip(1), (from, to) =>
                {
                    Section section = network.Between(from, to)!;
                    return Track(
                        section,
                        track is 1 or 2 && section.Tracks > 1 ? section.NormalTrack(track == 1 ? from : to) : track
                    );
                })
                .Distinct(),
        ];
    }

    /// <summary>The same for several tracks; none stands for all.</summary>
    public IEnumerable<ClosedTrack> SeveralTracks(string text, IReadOnlyList<int> tracks) =>
        tracks.Count == 0 ? Tracks(text, track: null) : [.. tracks.SelectMany(track => Tracks(text, track))];

    public bool IsWay(string text) => text.Contains("..", StringComparison.Ordinal) && !network.HasSection(text.Trim());

    private ClosedTrack Track(Section section, int? track) =>
        track > section.Tracks
            ? throw new ValueException(
                $"{network.Label(section)} has {Words.Count(section.Tracks, "track")}, so there is no track {track}.",
                "Name a track that it has, or none to close them all."
            )
            : new ClosedTrack(section.Id, track);
}
