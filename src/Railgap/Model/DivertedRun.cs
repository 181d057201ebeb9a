namespace Railgap.Model;

/// <summary>One train's run over a diversion.</summary>
/// <param name="Train">The train's index in the planned timetable.</param>
/// <param name="Diversion">The way that it takes, in either direction.</param>
/// <param name="LeavesAt">
/// The index of the call where it leaves its route. That row has the track of the diversion's first section.
/// </param>
/// <param name="RejoinsAt">The index of the call where it is back on its route.</param>
/// <param name="Via">Its times and tracks at the diversion's inner stations, in running order.</param>
public sealed record DivertedRun(
    int Train,
    Diversion Diversion,
    int LeavesAt,
    int RejoinsAt,
    IReadOnlyList<RevisedCall> Via
)
{
    /// <summary>The diversion in this train's running order.</summary>
    internal Diversion Way(Timetable planned) => Diversion.From(planned.Trains[Train].Calls[LeavesAt].Station);

    /// <summary>Whether it replaces the planned run from this call to the next.</summary>
    internal bool Replaces(int leg) => LeavesAt <= leg && leg < RejoinsAt;

    internal bool Bypasses(int call) => LeavesAt < call && call < RejoinsAt;
}
