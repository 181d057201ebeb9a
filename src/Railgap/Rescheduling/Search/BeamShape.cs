using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>How a <see cref="BeamSearch"/> chooses its states.</summary>
/// <param name="Width">The most states in a layer.</param>
/// <param name="Memory">How many of the last trains two states are compared on.</param>
/// <param name="Tolerance">Times that differ by no more than this count as equal.</param>
internal readonly record struct BeamShape(int Width, int Memory, long Tolerance)
{
    public static BeamShape Plain(int width) => new(width, Tuning.BeamMemory, Tuning.BeamTolerance);

    /// <summary>No one shape suits every line, and different ones fall into different traps.</summary>
    public static BeamShape Varied(int width, Random random) =>
        new(width, Memory: Tuning.BeamMemory + random.Next(-1, 3), Tolerance: random.Next(3) * Tuning.BeamTolerance);
}
