using Railgap.Model;

namespace Railgap.Programmes;

/// <summary>What a programme needs to know of a closure, beyond the model.</summary>
internal static class ClosureParts
{
    /// <summary>Whether it closes every track of the section.</summary>
    public static bool Blocks(this Closure closure, Section section) =>
        Enumerable.Range(1, section.Tracks).All(track => closure.Closes(section.Id, track));

    /// <summary>A closure of the same place for one fixed span, with no ties to others.</summary>
    public static Closure Once(this Closure closure, string id, Interval span) =>
        new(id, closure.Tracks, span.Length, span.Start)
        {
            StationTracks = closure.StationTracks,
            Platforms = closure.Platforms,
            ExtraRun = closure.ExtraRun,
        };
}
