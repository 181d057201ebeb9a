namespace Railgap.Inference;

/// <summary>The part of a <see cref="Inference.Run"/> that lies on one section.</summary>
internal sealed class Passage(Run run, int index, Line line)
{
    private const double ReliefLineCost = 25,
        WrongLineCost = 80,
        MissingTrackCost = 3_000;

    public Run Run => run;

    public Line Line => line;

    public bool Forward => run.Stations[index] == line.From;

    public int Entry => run.Times[index];

    public int Exit => run.Times[index + 1];

    public int Earliest => run.Earliest[index];

    public int Latest => run.Latest[index + 1];

    public int EvenSeconds { get; } = run.Even[index + 1] - run.Even[index];

    /// <summary>The shortest running time that is still believable.</summary>
    public int Shortest { get; set; }

    /// <summary>The longest one, as when the train is checked by signals.</summary>
    public int Longest => 2 * EvenSeconds + 120;

    /// <summary>From 1; 0 until it has one.</summary>
    public int Track { get; set; }

    /// <summary>How often the repair under way has found it in a conflict; others then keep clear of it.</summary>
    public int Disputes { get; set; }

    public int NormalTrack => Forward || line.Tracks == 1 || line.KnownTracks == 1 ? 1 : 2;

    /// <summary>Odd tracks lead in the section's direction and even ones against it.</summary>
    public double TrackCost(int track) =>
        track == NormalTrack ? 0
        : track > line.KnownTracks ? MissingTrackCost
        : (track % 2 == 1) == Forward ? ReliefLineCost
        : track > 2 ? 2 * ReliefLineCost
        : WrongLineCost;

    /// <summary>Grows with the square, so that a delay is spread over the whole run.</summary>
    public double PaceCost(int seconds) =>
        (double)(seconds - EvenSeconds) * (seconds - EvenSeconds) / (EvenSeconds + 30);

    /// <summary>Whether the two could not share a track.</summary>
    public bool Clashes(Passage other) =>
        Forward == other.Forward && line.Headway is { } headway
            ? !(other.Entry - Entry >= headway && other.Exit - Exit >= headway)
                && !(Entry - other.Entry >= headway && Exit - other.Exit >= headway)
            : Entry < other.Exit && other.Entry < Exit;
}
