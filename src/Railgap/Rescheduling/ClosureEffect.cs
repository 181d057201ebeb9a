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
        return
        [
            .. result.Closures.Select(closure =>
            {
                HashSet<string> onLine =
                [
                    .. closure.Tracks.SelectMany(track => bySection[track.Section]),
                    .. planned
                        .Trains.Where(train =>
                            closure.StationTracks.Count > 0
                            && train.Calls.Any(call => closure.StationTracks.Contains(call.Station))
                        )
                        .Select(train => train.Id),
                ];
                List<TrainEffect> trains = [.. result.Effects.Where(effect => effect.Closures.Contains(closure.Id))];
                int cutHere = trains.Count(effect =>
                    effect.IsCutShort
                    && effect
                        .Gaps.SelectMany(gap => planned.Legs(effect.Train).Take(gap.From..gap.To))
                        .Any(leg => closure.Tracks.Any(track => track.Section == leg.Section.Id))
                );
                return new ClosureEffect(
                    closure,
                    trains,
                    Tally.Of(trains) with
                    {
                        CutShort = cutHere,
                    },
                    onLine.Count,
                    trains.Count(effect => onLine.Contains(effect.Train.Id)) / Math.Max(1.0, onLine.Count)
                );
            }),
        ];
    }
}

/// <summary>How many trains suffer each kind of change. One train may count under several.</summary>
internal sealed record Tally(int Delayed, int Early, int Cancelled, int CutShort, int MovedTrack)
{
    public static Tally Of(IReadOnlyList<TrainEffect> trains) =>
        new(
            trains.Count(t => t.Delay > Duration.Zero),
            trains.Count(t => t.Advance > Duration.Zero),
            trains.Count(t => t.Cancelled),
            trains.Count(t => t.IsCutShort),
            trains.Count(t => t.TrackChanges > 0)
        );

    /// <summary>"3 delayed, 5 on another track".</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            new[]
            {
                (Delayed, "delayed"),
                (Early, "early"),
                (Cancelled, "cancelled"),
                (CutShort, "cut short"),
                (MovedTrack, "on another track"),
            }
                .Where(kind => kind.Item1 > 0)
                .Select(kind => $"{Words.Number(kind.Item1)} {kind.Item2}")
        );
}
