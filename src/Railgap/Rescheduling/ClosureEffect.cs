using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>What one closure does to the timetable.</summary>
/// <param name="Closure">Fixed at its chosen start.</param>
/// <param name="Trains">Those that it disturbs, directly or through others.</param>
/// <param name="Tally">What happens to them. One that is cut short counts only if that is around these works.</param>
/// <param name="LineTrains">How many trains use the closed place at any time.</param>
/// <param name="Share">The part of those that it disturbs, from 0 to 1.</param>
internal sealed record ClosureEffect(
    Closure Closure,
    IReadOnlyList<TrainEffect> Trains,
    Tally Tally,
    int LineTrains,
    double Share
)
{
    public IReadOnlyList<Interval> Spans { get; } = [.. Closure.Spans(Closure.EarliestStart)];

    public static IReadOnlyList<ClosureEffect> For(RescheduleResult result)
    {
        if (result.Timetable?.Planned is not { } planned)
            return [];
        var bySection = planned.Legs().ToLookup(leg => leg.Section.Id, leg => leg.Train.Id);
        return [.. result.Closures.Select(Of)];

        ClosureEffect Of(Closure closure)
        {
            var onSections = closure.Tracks.SelectMany(track => bySection[track.Section]);
            HashSet<string> onLine = [.. onSections, .. AtStations(planned, closure)];
            List<TrainEffect> trains = [.. result.Effects.Where(effect => effect.Closures.Contains(closure.Id))];
            Tally tally = Tally.Of(trains) with { CutShort = trains.Count(train => IsCutAt(closure, train, planned)) };
            double share = trains.Count(effect => onLine.Contains(effect.Train.Id)) / Math.Max(1.0, onLine.Count);
            return new ClosureEffect(closure, trains, tally, onLine.Count, share);
        }
    }

    /// <summary>The trains that call where the closure takes a station track or a platform.</summary>
    private static IEnumerable<string> AtStations(Timetable planned, Closure closure)
    {
        HashSet<string> stations = [.. closure.StationTracks, .. closure.Platforms.Select(closed => closed.Station)];
        return from train in planned.Trains
            where stations.Count > 0 && train.Calls.Any(call => stations.Contains(call.Station))
            select train.Id;
    }

    private static bool IsCutAt(Closure closure, TrainEffect effect, Timetable planned)
    {
        var leftOut = effect.Gaps.SelectMany(gap => planned.Legs(effect.Train).Take(gap.From..gap.To));
        return effect.IsCutShort && leftOut.Any(leg => closure.IsOn(leg.Section.Id));
    }
}
