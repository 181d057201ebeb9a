using Railgap.Model;

namespace Railgap.Inference;

/// <summary>
/// In a regular timetable the trains always meet at the same places, so that short pieces of a double-track line never
/// see a meeting. Nobody builds a busy line that way, and such gaps are closed.
/// </summary>
internal static class DoubleTrack
{
    private const double LongestGap = 12_000;
    private const int BusyTrainsADay = 30;

    /// <summary>A gap with much less traffic than the double track on both sides is a link between two lines.</summary>
    private const double LeastShareOfTraffic = 0.7;

    public static void CloseGaps(IReadOnlyList<Line> lines)
    {
        var leaving = lines.ToLookup(line => line.From);
        List<Line> widened = [];
        foreach (Line before in lines.Where(line => line.Tracks > 1))
        {
            foreach (Line first in leaving[before.To])
            {
                List<Line> gap = [];
                Line? next = first;
                for (
                    ;
                    next is { Tracks: 1, KnownTracks: null }
                        && IsBusy(next)
                        && gap.Sum(line => line.Metres) <= LongestGap;
                    next = leaving[next.To].MaxBy(line => line.Passages.Count)
                )
                    gap.Add(next);
                if (
                    next?.Tracks > 1
                    && gap.Sum(line => line.Metres) <= LongestGap
                    && gap.TrueForAll(line =>
                        line.Passages.Count
                        >= LeastShareOfTraffic * Math.Min(before.Passages.Count, next.Passages.Count)
                    )
                )
                {
                    widened.AddRange(gap);
                }
            }
        }
        foreach (Line line in widened)
        {
            line.Tracks = 2;
            foreach (Passage passage in line.Passages)
                passage.Track = passage.NormalTrack;
        }
    }

    private static bool IsBusy(Line line) =>
        line
            .Passages.CountBy(passage => passage.Entry / Duration.SecondsPerDay)
            .Any(day => day.Value >= BusyTrainsADay);
}
