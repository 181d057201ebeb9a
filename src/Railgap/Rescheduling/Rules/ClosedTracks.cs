using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>No train is on a track, or at a platform, while a closure has it.</summary>
internal sealed class ClosedTracks(NumberedTracks tracks) : Rule
{
    public override Violation? Find(Schedule schedule, int item)
    {
        var (start, end) = schedule.SpanOf(schedule.Graph.Uses[item].Time);
        foreach (ClosureBlock block in tracks.Blocks)
        {
            bool hasTrack = schedule.IsActive(item) && block.Tracks.Contains(schedule.TrackOf(item));
            if (hasTrack && schedule.Overlaps(block, start, end))
                return new Violation(this, start, item, block.Index);
        }
        return null;
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        int use = violation.Item;
        ClosureBlock block = tracks.Blocks[violation.Other];
        EventSpan time = schedule.Graph.Uses[use].Time;
        alternatives.Involve(schedule.Graph.Uses[use]);
        alternatives.Involve(block.Job);
        OfferTracks(schedule, use, schedule.OptionsOf(use).Except(block.Tracks), alternatives);
        alternatives.Offer().Restrict(use, block.Tracks).Precede(block.Time.Before(time));
        alternatives.Offer().Restrict(use, block.Tracks).Precede(time.Before(block.Time));
    }

    /// <summary>Begins the alternative that a use takes one of these tracks. False if there are none.</summary>
    public bool OfferTracks(Schedule schedule, int use, TrackSet offered, Alternatives alternatives)
    {
        if (offered.IsEmpty)
            return false;
        alternatives.Offer().Restrict(use, offered);
        if (schedule.Graph.MayRunEarly)
            return true;

        // A train can only get later, so it must wait out works on those tracks that cannot move past it. Saying so at
        // once shows the price of this alternative, which would otherwise look free.
        EventSpan time = schedule.Graph.Uses[use].Time;
        var (start, end) = schedule.SpanOf(time);
        foreach (ClosureBlock block in tracks.Blocks)
        {
            bool startsSooner = schedule.LatestStartOf(block.Job) + block.Time.StartOffset < end;
            if (startsSooner && offered.Except(block.Tracks).IsEmpty && schedule.Overlaps(block, start, end))
            {
                alternatives.Involve(block.Job);
                alternatives.Precede(block.Time.Before(time));
            }
        }
        return true;
    }
}
