using Railgap.Inference.Routing;
using Railgap.Model;

namespace Railgap.Inference.Tracks;

/// <summary>
/// In a regular timetable the trains always meet at the same places, so that short pieces of a double-track line never
/// see a meeting. Nobody builds a busy line that way, and such gaps are closed.
/// </summary>
internal static class DoubleTrackGaps
{
    public static void Close(IReadOnlyList<SectionTraffic> sections, InferenceParameters parameters)
    {
        var leaving = sections.ToLookup(traffic => traffic.Section.From);
        List<SectionTraffic> gaps =
        [
            .. from before in sections
            where before.Tracks > 1
            from first in leaving[before.Section.To]
            from single in GapFrom(before, first, leaving, parameters)
            select single,
        ];
        foreach (SectionTraffic section in gaps)
            section.Widen(2);
    }

    /// <summary>The single track from the end of double track to the next, along the busiest way; or none.</summary>
    private static List<SectionTraffic> GapFrom(
        SectionTraffic before,
        SectionTraffic first,
        ILookup<int, SectionTraffic> leaving,
        InferenceParameters parameters
    )
    {
        List<SectionTraffic> gap = [];
        double metres = 0;
        SectionTraffic? next = first;
        while (next is { Tracks: 1, KnownTracks: null } && IsBusy(next, parameters))
        {
            metres += next.Section.Metres;
            if (metres > parameters.LongestSingleGapMetres)
                return [];
            gap.Add(next);
            next = leaving[next.Section.To].MaxBy(traffic => traffic.Traversals.Count);
        }
        if (next is not { Tracks: > 1 })
            return [];
        double leastTrains = parameters.LeastShareOfTraffic * Math.Min(before.Traversals.Count, next.Traversals.Count);
        return gap.TrueForAll(traffic => traffic.Traversals.Count >= leastTrains) ? gap : [];
    }

    private static bool IsBusy(SectionTraffic section, InferenceParameters parameters) =>
        section
            .Traversals.CountBy(traversal => traversal.Entry / Duration.SecondsPerDay)
            .Any(day => day.Value >= parameters.BusyTrainsADay);
}
