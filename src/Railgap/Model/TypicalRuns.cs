namespace Railgap.Model;

/// <summary>How long the timetable's trains take over each section.</summary>
internal sealed class TypicalRuns(Timetable timetable)
{
    private readonly Dictionary<string, Duration> _medians = timetable
        .Legs()
        .GroupBy(leg => leg.Section.Id, leg => leg.Span.Length)
        .ToDictionary(runs => runs.Key, runs => runs.Order().ElementAt(runs.Count() / 2));

    /// <summary>The median of both directions; null if no train uses the section.</summary>
    public Duration? Over(Section section) => _medians.TryGetValue(section.Id, out Duration time) ? time : null;
}
