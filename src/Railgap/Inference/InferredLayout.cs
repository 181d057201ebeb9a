using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Inference;

/// <summary>Published trips on the layout that was inferred for them.</summary>
/// <param name="Timetable">The trains with their passing times and tracks, on the inferred network.</param>
/// <param name="Conflicts">There are none but at the places whose values were known beforehand.</param>
internal sealed record InferredLayout(Timetable Timetable, IReadOnlyList<Conflict> Conflicts)
{
    /// <summary>The choices for which the evidence was thin.</summary>
    public IReadOnlyList<LayoutGuess> Guesses { get; init; } = [];
}

/// <summary>A choice of the inference that a planner should look at.</summary>
/// <param name="Message">What was assumed, as a sentence that names the trains and places.</param>
/// <param name="Sections">The sections on which works may get a wrong answer if the guess is wrong.</param>
internal sealed record LayoutGuess(string Message, IReadOnlyList<string> Sections);

/// <summary>How far an import has come.</summary>
/// <param name="Stage">What it is doing, as in "Fitting the tracks".</param>
/// <param name="Share">How much of that stage is done, from 0 to 1, where that is known.</param>
internal readonly record struct ImportStep(string Stage, double? Share = null);
