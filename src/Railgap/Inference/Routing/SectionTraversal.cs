namespace Railgap.Inference.Routing;

/// <summary>The part of a <see cref="TimedRun"/> that lies on one section. Times are whole seconds.</summary>
internal sealed class SectionTraversal
{
    public SectionTraversal(TimedRun run, int index, SectionTraffic traffic, int from, (int Entry, int Exit) even)
    {
        (Run, Index, Traffic) = (run, index, traffic);
        Forward = from == traffic.Section.From;
        (Entry, Exit) = even;
        EvenEntry = even.Entry;
        EvenSeconds = even.Exit - even.Entry;
    }

    public TimedRun Run { get; }

    /// <summary>Its position in the run.</summary>
    public int Index { get; }

    public SectionTraffic Traffic { get; }

    /// <summary>True in the section's from-to direction.</summary>
    public bool Forward { get; }

    public int From => Forward ? Traffic.Section.From : Traffic.Section.To;

    public int To => Forward ? Traffic.Section.To : Traffic.Section.From;

    public int Entry { get; private set; }

    public int Exit { get; private set; }

    /// <summary>The entry if nothing is in the way.</summary>
    public int EvenEntry { get; }

    /// <summary>Its share of the run's time.</summary>
    public int EvenSeconds { get; }

    /// <summary>
    /// The shortest running time that is still believable: three quarters of its share, or down to half of it where
    /// another train is that fast.
    /// </summary>
    public int Shortest => Math.Clamp(Traffic.FastestSeconds, (EvenSeconds + 1) / 2, (3 * EvenSeconds + 3) / 4);

    /// <summary>The longest one, as when the train is checked by signals.</summary>
    public int Longest => 2 * EvenSeconds + Traffic.Parameters.SignalCheckSeconds;

    /// <summary>From 1; 0 until it has one.</summary>
    public int Track { get; set; }

    /// <summary>How often the repair under way has found it in a conflict; others then keep clear of it.</summary>
    public int Disputes { get; set; }

    /// <summary>The track of the line that its timetable names, if it names one.</summary>
    public byte? NamedTrack { get; set; }

    public int NormalTrack => NamedTrack ?? (Forward || Traffic.Tracks == 1 || Traffic.KnownTracks == 1 ? 1 : 2);

    /// <summary>
    /// The cost of a change of pace is this times its square, so that a delay is spread over the run.
    /// </summary>
    public float PaceWeight => 1f / (EvenSeconds + Traffic.Parameters.PaceDampingSeconds);

    /// <summary>How far it is from its even pace and its normal track.</summary>
    public float Cost => TrackCost(Track) + PaceCost(Exit - Entry);

    public void Move(int entry, int exit, int track)
    {
        (Entry, Exit, Track) = (entry, exit, track);
        Traffic.Cover(this);
    }

    public float PaceCost(int seconds)
    {
        float change = seconds - EvenSeconds;
        return change * change * PaceWeight;
    }

    /// <summary>Odd tracks lead in the section's direction and even ones against it.</summary>
    public float TrackCost(int track)
    {
        if (track == NormalTrack)
            return 0;
        InferenceParameters costs = Traffic.Parameters;
        if (track > Traffic.KnownTracks)
            return costs.MissingTrackCost;
        if (Traffic.LacksCrossover || NamedTrack is not null)
            return costs.NoCrossoverCost;
        if (int.IsOddInteger(track) == Forward)
            return costs.ReliefLineCost;
        return track > 2 ? 2 * costs.ReliefLineCost : costs.WrongLineCost;
    }

    /// <summary>Whether the two could not share a track while keeping so far apart.</summary>
    public bool Clashes(SectionTraversal other, Separation separation)
    {
        if (Forward == other.Forward && separation.Headway is { } headway)
        {
            bool isAhead = other.Entry - Entry >= headway && other.Exit - Exit >= headway;
            bool isBehind = Entry - other.Entry >= headway && Exit - other.Exit >= headway;
            return !isAhead && !isBehind;
        }
        int gap = Forward == other.Forward ? 0 : separation.Margin;
        return Entry < other.Exit + gap && other.Entry < Exit + gap;
    }
}
