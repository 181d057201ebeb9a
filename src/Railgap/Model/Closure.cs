namespace Railgap.Model;

/// <summary>Works that take track out of use for a time.</summary>
public sealed record Closure
{
    /// <summary>A closure with no <paramref name="latestStart"/> is fixed at its earliest start.</summary>
    public Closure(
        string id,
        IEnumerable<ClosedTrack> tracks,
        Duration duration,
        Time earliestStart,
        Time? latestStart = null
    )
    {
        Id = id;
        Tracks = [.. tracks];
        Duration = duration;
        EarliestStart = earliestStart;
        LatestStart = latestStart ?? earliestStart;
        Require.That(duration > Duration.Zero, $"Closure '{id}' needs a duration above zero.");
        Require.That(
            Time.Zero <= EarliestStart && EarliestStart <= LatestStart,
            $"Closure '{id}' cannot start between {EarliestStart} and {LatestStart}."
        );
    }

    /// <summary>Its name.</summary>
    public string Id { get; }

    /// <summary>The line that it closes. The sections need not be adjacent.</summary>
    public IReadOnlyList<ClosedTrack> Tracks { get; internal init; }

    /// <summary>How long it lasts, each time.</summary>
    public Duration Duration { get; }

    /// <summary>The earliest start, on day 0.</summary>
    public Time EarliestStart { get; private init; }

    /// <summary>The latest start, on day 0.</summary>
    public Time LatestStart { get; private init; }

    /// <summary>
    /// The days on which it recurs at one clock time, in rising order and counted from its start:
    /// 0, 1, 2 is three nights running.
    /// </summary>
    public IReadOnlyList<int> Days
    {
        get;
        init => field = [.. value];
    } = [0];

    /// <summary>Stations that lose a track meanwhile; one listed twice loses two.</summary>
    public IReadOnlyList<string> StationTracks
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>The named platforms that it closes.</summary>
    public IReadOnlyList<ClosedPlatform> Platforms
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Extra running time on each of its sections, for a train on an open track there meanwhile.</summary>
    public Duration ExtraRun { get; init; }

    /// <summary>Closures that must have ended, on all their days, before this one first starts.</summary>
    public IReadOnlyList<string> After
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Closures that must not be at the same time as this one.</summary>
    public IReadOnlyList<string> NotWith
    {
        get;
        init => field = [.. value];
    } = [];

    /// <summary>Set where a clock change makes <see cref="Days"/> other than 24 hours apart.</summary>
    internal IReadOnlyList<Duration>? ExactRepeats { get; init; }

    /// <summary>For each of <see cref="Days"/>, how long after the start it begins.</summary>
    internal IEnumerable<Duration> Repeats => ExactRepeats ?? Days.Select(day => Duration.Day * day);

    /// <summary>The latest that its last repeat can end.</summary>
    internal Time LatestEnd => LatestStart + Repeats.Last() + Duration;

    internal bool IsFixed => EarliestStart == LatestStart;

    /// <summary>The starts among which a fixed closure's was chosen; null if it was never known to move.</summary>
    internal Interval? ChosenAmong { get; init; }

    internal Closure FixedAt(Time start) =>
        this with
        {
            EarliestStart = start,
            LatestStart = start,
            ChosenAmong = IsFixed ? ChosenAmong : new Interval(EarliestStart, LatestStart),
        };

    internal bool Closes(string section, int track) =>
        Tracks.Any(t => t.Section == section && (t.Track ?? track) == track);

    /// <summary>Whether it closes any track of the section.</summary>
    internal bool IsOn(string section) => Tracks.Any(track => track.Section == section);

    /// <summary>Whether some start that it may take has it under way during the span.</summary>
    internal bool CanBeUnderWay(Interval span) =>
        new Interval(EarliestStart, LatestStart + Duration).Repeated(Repeats).Any(span.Overlaps);

    /// <summary>Whether both close one line track or one platform.</summary>
    internal bool SharesTrackWith(Closure other) =>
        Platforms.Any(other.Platforms.Contains)
        || Tracks.Any(a =>
            other.Tracks.Any(b => a.Section == b.Section && (a.Track is null || b.Track is null || a.Track == b.Track))
        );

    /// <summary>When the track is closed, given the start: one interval for each of <see cref="Days"/>.</summary>
    internal IEnumerable<Interval> Spans(Time start) => new Interval(start, start + Duration).Repeated(Repeats);

    /// <summary>Refuses closures that do not fit the network or that name closures not among them.</summary>
    internal static void Validate(IReadOnlyList<Closure> closures, Network network)
    {
        var ids = Require.UniqueIds(closures, c => c.Id, "closure");
        foreach (Closure closure in closures)
        {
            foreach (var (section, track) in closure.Tracks)
                Require.That(
                    network.HasSection(section) && !(track < 1) && !(track > network.Section(section).Tracks),
                    $"Closure '{closure.Id}' names a section or track that does not exist: '{section}' {track}."
                );
            foreach (string station in closure.StationTracks)
                Require.That(
                    network.HasStation(station)
                        && closure.StationTracks.Count(s => s == station) <= network.Station(station).Capacity,
                    $"Closure '{closure.Id}' closes more tracks at '{station}' than its stated capacity."
                );
            foreach (var (station, platform) in closure.Platforms)
                Require.That(
                    network.HasStation(station) && network.Station(station).Platforms.Contains(platform),
                    $"Closure '{closure.Id}' closes platform '{platform}', which '{station}' does not list."
                );
            foreach (string other in closure.After.Concat(closure.NotWith))
                Require.That(
                    other != closure.Id && ids.ContainsKey(other),
                    $"Closure '{closure.Id}' refers to '{other}', which is not another closure."
                );
            Require.That(
                closure.ExtraRun >= Duration.Zero,
                $"Closure '{closure.Id}' has a negative extra running time."
            );
            Require.That(
                closure.Days.Count > 0 && closure.Days[0] >= 0,
                $"Closure '{closure.Id}' needs at least one day, and none below 0."
            );
            foreach (var (repeat, next) in closure.Repeats.Zip(closure.Repeats.Skip(1)))
                Require.That(
                    next - repeat >= closure.Duration,
                    $"The repeats of closure '{closure.Id}' overlap or are out of order."
                );
        }
    }
}
