using Railgap.Rescheduling.Rules;

namespace Railgap.Rescheduling.Graph;

/// <summary>A closure's hold on one resource, on one of its days.</summary>
/// <param name="Job">The closure.</param>
/// <param name="Resource">What it takes tracks from.</param>
/// <param name="Index">Its place in <see cref="Rules.Resource.Blocks"/>.</param>
/// <param name="Time">When it holds them.</param>
/// <param name="Tracks">Which it takes, where tracks have numbers.</param>
internal sealed record ClosureBlock(ClosureJob Job, Resource Resource, int Index, EventSpan Time, TrackSet Tracks)
{
    /// <summary>The extra running time on the section's open tracks.</summary>
    public long ExtraRun => Job.Closure.ExtraRun.Milliseconds;

    /// <summary>Whether some start of the closure makes it overlap this time.</summary>
    public bool CanOverlap(long start, long end) =>
        Job.EarliestStart + Time.StartOffset < end && start < Job.LatestStart + Time.EndOffset;
}
