using Railgap.Model;
using Railgap.Solving;
using Railgap.Windows;

namespace Railgap.Surveys;

/// <summary>Where a network has room, for works and for more trains.</summary>
public sealed record SurveyResult : Result
{
    internal SurveyResult(Timetable timetable, SurveyOptions options) => (Timetable, Options) = (timetable, options);

    /// <summary>Every section, in the network's order.</summary>
    public IReadOnlyList<SectionSurvey> Sections { get; internal init; } = [];

    internal Timetable Timetable { get; }

    internal SurveyOptions Options { get; }
}

/// <summary>The room on one section.</summary>
/// <param name="Section">The section.</param>
/// <param name="Window">The window on all its tracks at once that affects the fewest trains.</param>
/// <param name="Tracks">Each of its tracks, in order.</param>
public sealed record SectionSurvey(Section Section, Window Window, IReadOnlyList<TrackSurvey> Tracks)
{
    /// <summary>The share of the period that is used on its busiest track.</summary>
    internal double Share => Tracks.Max(track => track.Capacity.Share);

    internal double PeakShare => Tracks.Max(track => track.Capacity.PeakShare);
}

/// <summary>The room on one track of a section.</summary>
/// <param name="Track">The track's number.</param>
/// <param name="Window">The window on this track alone that affects the fewest trains.</param>
/// <param name="Capacity">How much of it the timetable uses.</param>
public sealed record TrackSurvey(int Track, Window Window, CapacityUse Capacity);

/// <summary>The capacity that a timetable uses on one track, found by pushing its trains together.</summary>
public sealed record CapacityUse
{
    internal CapacityUse() { }

    /// <summary>The sections that were compressed as one, since no train can pass another between them.</summary>
    public IReadOnlyList<string> Stretch { get; internal init; } = [];

    /// <summary>How many trains enter in the period. Coupled trains count once.</summary>
    public int Trains { get; internal init; }

    /// <summary>The time that they need when each follows the one before as closely as the rules allow.</summary>
    public Duration Occupied { get; internal init; }

    /// <summary>That time as a share of the period. It is above 1 only where the timetable does not fit.</summary>
    public double Share { get; internal init; }

    /// <summary>The busiest time of the peak's length; null with no trains.</summary>
    public Interval? Peak { get; internal init; }

    /// <summary>The share of the peak that is used.</summary>
    public double PeakShare { get; internal init; }
}
