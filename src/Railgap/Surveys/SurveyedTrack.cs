using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Surveys;

/// <summary>
/// One line track over adjacent sections, between two places where trains can change their order or where the traffic
/// changes. UIC Code 406 calls this a line section. Every train on it runs its whole length.
/// </summary>
/// <param name="Tracks">The section and track of each of its parts.</param>
/// <param name="Transits">The trains, in the order in which they enter.</param>
internal sealed record SurveyedTrack(
    IReadOnlyList<(Section Section, int Track)> Tracks,
    IReadOnlyList<Transit> Transits
)
{
    /// <summary>Divides all the tracks of a network into stretches.</summary>
    public static IEnumerable<SurveyedTrack> Of(Timetable timetable)
    {
        Network network = timetable.Network;
        List<(Section Section, int Track)> tracks =
        [
            .. from section in network.Sections
            from track in Enumerable.Range(1, section.Tracks)
            select (section, track),
        ];
        var indexOf = tracks.Index().ToDictionary(at => (at.Item.Section.Id, at.Item.Track), at => at.Index);

        var couplings = new Couplings(timetable);
        var movements = timetable.Legs().DistinctBy(couplings.Movement).ToLookup(leg => (leg.Section.Id, leg.Track));
        List<Leg[]> traffic = tracks.ConvertAll(at => InOrder(movements[(at.Section.Id, at.Track)]));

        var stretches = new Partition(tracks.Count);
        foreach (Station station in network.Stations.Where(station => KeepsTrainsInOrder(network, station)))
        {
            Section section = network.SectionsAt(station.Id)[0];
            Section beyond = network.SectionBeyond(station.Id, section);
            for (int track = 1; track <= section.Tracks; track++)
            {
                int near = indexOf[(section.Id, track)];
                int far = indexOf[(beyond.Id, network.ContinuingTrack(station.Id, section, track))];
                if (AllRunThrough(traffic[near], traffic[far]))
                    stretches.Join(near, far);
            }
        }
        return stretches.Sets().Select(Stretch);

        SurveyedTrack Stretch(int[] parts)
        {
            var transits = Enumerable
                .Range(0, traffic[parts[0]].Length)
                .Select(position => new Transit(Array.ConvertAll(parts, part => traffic[part][position])));
            return new SurveyedTrack(Array.ConvertAll(parts, part => tracks[part]), [.. transits]);
        }
    }

    private static Leg[] InOrder(IEnumerable<Leg> legs) =>
        [.. legs.OrderBy(leg => leg.Span.Start).ThenBy(leg => leg.Span.End)];

    /// <summary>A station on plain line that has no track besides those of the line.</summary>
    private static bool KeepsTrainsInOrder(Network network, Station station) =>
        network.IsOnPlainLine(station.Id)
        && (!station.HasCrossover || station.Capacity <= network.SectionsAt(station.Id)[0].Tracks);

    private static bool AllRunThrough(Leg[] near, Leg[] far) =>
        near.Length > 0
        && near.Length == far.Length
        && near.Zip(far, (a, b) => a.Train.Id == b.Train.Id && Math.Abs(a.Index - b.Index) == 1).All(same => same);
}

/// <summary>One train's run over a stretch.</summary>
/// <param name="Legs">Its leg on each of the stretch's tracks, in their order and not in its own.</param>
internal sealed record Transit(Leg[] Legs)
{
    public Time Entry { get; } = Legs.Min(leg => leg.From.Departure);

    /// <summary>The index of its last leg among the train's.</summary>
    public int LastLeg { get; } = Legs.Max(leg => leg.Index);

    /// <summary>Equal for trains in one direction.</summary>
    public bool IsForward => Legs[0].Forward;
}
