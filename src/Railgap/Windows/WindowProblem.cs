using Railgap.Model;

namespace Railgap.Windows;

/// <summary>The traffic on the track that is to be closed.</summary>
public sealed record WindowProblem
{
    /// <summary>Takes the occupations of that track alone, in any order. A section's identifier may stand for an edge's.</summary>
    public WindowProblem(IEnumerable<Occupation> occupations) => Occupations = [.. occupations];

    /// <summary>When the track is held, and by whom.</summary>
    public IReadOnlyList<Occupation> Occupations { get; }

    /// <summary>What each train counts for under <see cref="WindowCost.Weight"/>: 0 to 1,000,000, with at most three decimals. One not listed counts 1.</summary>
    public IReadOnlyDictionary<string, decimal> Weights
    {
        get;
        init
        {
            foreach (var (train, weight) in value)
                Require.Weight(train, weight);
            field = value.ToDictionary();
        }
    } = new Dictionary<string, decimal>();

    /// <summary>The trains that no window may touch.</summary>
    public IReadOnlySet<string> Protected
    {
        get;
        init => field = value.ToHashSet();
    } = new HashSet<string>();

    /// <summary>The times that no window may overlap, such as other works on this track.</summary>
    public IReadOnlyList<Interval> Barred
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The traffic that a timetable puts on some tracks: a train holds one from its departure to its next arrival.</summary>
    public static WindowProblem For(Timetable timetable, IEnumerable<ClosedTrack> tracks)
    {
        var closed = tracks.ToLookup(track => track.Section, track => track.Track);
        foreach (var section in closed)
        {
            Require.That(
                timetable.Network.HasSection(section.Key)
                    && !section.Any(track => track < 1 || track > timetable.Network.Section(section.Key).Tracks),
                $"The section '{section.Key}' or one of its tracks does not exist."
            );
        }
        return new WindowProblem(
            timetable
                .Legs()
                .Where(leg => closed[leg.Section.Id].Any(track => (track ?? leg.Track) == leg.Track))
                .Select(leg => new Occupation(leg.Section.Id, leg.Span, leg.Train.Id))
        )
        {
            Weights = timetable.Trains.ToDictionary(train => train.Id, train => train.Weight),
        };
    }
}
