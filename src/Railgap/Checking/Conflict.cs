using Railgap.Model;

namespace Railgap.Checking;

/// <summary>One broken rule.</summary>
/// <param name="Rule">The rule's fixed name, such as <c>headway</c>.</param>
/// <param name="Place">The identifier of the section, station or edge.</param>
/// <param name="Trains">The identifiers of the trains involved.</param>
/// <param name="Span">When it is broken.</param>
/// <param name="Message">The same in a sentence, with the names that people use.</param>
public sealed record Conflict(string Rule, string Place, IReadOnlyList<string> Trains, Interval Span, string Message);
