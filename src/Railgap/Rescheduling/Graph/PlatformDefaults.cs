using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>Gives a free platform to each call that plans none, so that the search need not look at them all.</summary>
internal static class PlatformDefaults
{
    /// <summary>Returns the stays that the search must still look at.</summary>
    public static List<int> Assign(NumberedTracks platforms, EventGraph graph)
    {
        Reservation[] uses = graph.Uses;
        List<int> stays =
        [
            .. platforms.Uses.Where(use => uses[use] is { Kind: not UseKind.StayWithoutTurnaround, IsOnDetour: false }),
        ];
        List<int> settled = [.. stays.Where(stay => uses[stay].CountsChange)];
        List<int> doubtful = [];
        foreach (int stay in stays.Where(stay => !uses[stay].CountsChange))
        {
            List<int> present = settled.FindAll(other => Overlap(uses[stay], uses[other]));
            var taken = present.Select(other => (int)uses[other].PlannedTrack);
            int? free = Enumerable.Range(1, platforms.Count).Except(taken).Cast<int?>().FirstOrDefault();
            uses[stay] = uses[stay] with { PlannedTrack = (byte)(free ?? 1) };
            settled.Add(stay);
            if (free is null)
                doubtful.Add(stay);
        }
        // Coupled trains must share their platform.
        doubtful.AddRange(platforms.Uses.Where(stay => graph.Jobs[uses[stay].Job] is TrainJob { Trains.Count: > 1 }));
        return doubtful;

        bool Overlap(in Reservation a, in Reservation b) =>
            graph.Planned[a.StartEvent] < graph.Planned[b.EndEvent] + b.Clearance
            && graph.Planned[b.StartEvent] < graph.Planned[a.EndEvent] + a.Clearance;
    }
}
