using Railgap.Model;

namespace Railgap.Windows;

/// <summary>The traffic on the track that is to be closed.</summary>
public sealed record WindowProblem
{
    /// <summary>
    /// Takes the occupations of that track alone, in any order. A section's identifier may stand for an edge's.
    /// </summary>
    public WindowProblem(IEnumerable<Occupation> occupations) => Occupations = [.. occupations];

    /// <summary>When the track is held, and by whom.</summary>
    public IReadOnlyList<Occupation> Occupations { get; }

    /// <summary>
    /// What each train counts for under <see cref="WindowCost.Weight"/>: 0 to 1,000,000, with at most three decimals.
    /// One that is not listed counts 1.
    /// </summary>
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

    /// <summary>
    /// The traffic that a timetable puts on some tracks: a train holds one from its departure to its next arrival.
    /// </summary>
    public static WindowProblem For(Timetable timetable, IEnumerable<ClosedTrack> tracks)
    {
        Network network = timetable.Network;
        HashSet<ClosedTrack> closed = [.. tracks];
        foreach (var (section, track) in closed)
        {
            bool exists = network.HasSection(section) && !(track < 1 || track > network.Section(section).Tracks);
            Require.That(exists, $"The section '{section}' or one of its tracks does not exist.");
        }

        var occupations = timetable
            .Legs()
            .Where(IsOnClosedTrack)
            .Select(leg => new Occupation(leg.Section.Id, leg.Span, leg.Train.Id));
        return new WindowProblem(occupations)
        {
            Weights = timetable.Trains.ToDictionary(train => train.Id, train => train.Weight),
        };

        bool IsOnClosedTrack(Leg leg) =>
            closed.Contains(new ClosedTrack(leg.Section.Id))
            || closed.Contains(new ClosedTrack(leg.Section.Id, leg.Track));
    }

    /// <summary>
    /// An imported timetable opens with the tails of earlier days' trains. In a cycle those are its own last trains,
    /// not further ones.
    /// </summary>
    internal WindowProblem WithoutEarlierRuns(Duration cycle)
    {
        HashSet<(string, Time)> ends = [.. Occupations.Select(occupation => (occupation.Edge, occupation.Span.End))];
        var tails = Occupations
            .Where(occupation => occupation.Train is not null)
            .GroupBy(occupation => occupation.Train)
            .Where(train => train.All(RecursACycleLater))
            .Select(train => train.Key)
            .ToHashSet();
        var others = Occupations.Where(occupation => !tails.Contains(occupation.Train));
        return new WindowProblem(others) { Weights = Weights };

        bool RecursACycleLater(Occupation occupation) => ends.Contains((occupation.Edge, occupation.Span.End + cycle));
    }
}
