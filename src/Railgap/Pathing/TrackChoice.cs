using Railgap.Checking;
using Railgap.Freight.Laying;
using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>
/// The tracks that an extra train may take. It keeps to those of its own direction, except past works: there it may
/// take the wrong line, as far as the next crossover.
/// </summary>
internal sealed class TrackChoice(SpareTime spare, IReadOnlyList<Closure> closures)
{
    /// <summary>
    /// A train may be on the wrong line this long before and after the works, to get to or from them.
    /// </summary>
    private static readonly Duration AroundWorks = Duration.FromMinutes(30);

    private readonly ILookup<string, Interval> _singleLineWorking = (
        from closure in closures
        where closure.IsFixed
        from section in CrossoverRule.SectionsWithFreeChoice(spare.Network, [closure])
        from span in closure.Spans(closure.EarliestStart)
        select (Section: section, Span: new Interval(span.Start - AroundWorks, span.End + AroundWorks))
    ).ToLookup(entry => entry.Section, entry => entry.Span);

    /// <summary>Odd tracks run from a section's first station, even ones back, and an odd last one both ways.</summary>
    public static bool IsWrongLine(Leg leg, int track)
    {
        bool isShared = track == leg.Section.Tracks && track % 2 == 1;
        return !isShared && (track % 2 == 1) != leg.Forward;
    }

    /// <summary>Nothing for the track that the train would like, and most for the wrong line.</summary>
    public static int Detriment(Leg leg, int track) =>
        IsWrongLine(leg, track) ? 2
        : track == leg.Track ? 0
        : 1;

    public IEnumerable<int> Tracks(Leg leg) =>
        Enumerable
            .Range(1, leg.Section.Tracks)
            .Where(track => !IsWrongLine(leg, track) || _singleLineWorking.Contains(leg.Section.Id));

    /// <summary>When the train can take a track: at full speed, and slowed by each restriction that there is.</summary>
    public IEnumerable<FreeDepartures> Departures(Leg leg, int track, Duration run)
    {
        var works = spare.WorksOn(leg.Section).ToLookup(at => at.Closure.ExtraRun, at => at.Span);
        foreach (Duration extra in works.Select(slowing => slowing.Key).Prepend(Duration.Zero).Distinct())
        {
            FreeDepartures free = spare.Departures(leg.Section, leg.From.Station, track, run + extra, extra);
            if (extra > Duration.Zero)
                free.KeepTo(works[extra]);
            if (IsWrongLine(leg, track))
                free.KeepTo(_singleLineWorking[leg.Section.Id]);
            yield return free;
        }
    }
}
