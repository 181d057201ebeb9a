namespace Railgap.Model;

/// <summary>One track of a section, or all of them.</summary>
/// <param name="Section">The section's identifier.</param>
/// <param name="Track">The track's number; null for every track.</param>
public readonly record struct ClosedTrack(string Section, int? Track = null);
