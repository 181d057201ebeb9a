namespace Railgap.Model;

/// <summary>
/// A piece of station track between two nodes, which one movement holds at a time and may run either way.
/// </summary>
/// <param name="Id">How occupations and routes refer to it.</param>
/// <param name="From">The node at one end.</param>
/// <param name="To">The node at the other end.</param>
public sealed record Edge(string Id, string From, string To)
{
    /// <summary>What people call it, such as a platform's number.</summary>
    public string? Name { get; init; }

    /// <summary>The length in metres. Inserting a train needs it.</summary>
    public decimal? Length { get; init; }

    /// <summary>Whether trains may stop here.</summary>
    public bool IsPlatform { get; init; }

    internal string Label => Name is null ? Id : $"{Id} ({Name})";

    internal bool Touches(string node) => node == From || node == To;

    internal bool Meets(Edge other) => Touches(other.From) || Touches(other.To);

    internal string OtherEnd(string node) => node == From ? To : From;
}
