namespace Railgap.Model;

/// <summary>A time for which one edge of a station is held.</summary>
/// <param name="Edge">The edge's identifier.</param>
/// <param name="Span">When it is held. An occupation of zero length holds nothing.</param>
/// <param name="Train">Who holds it; null for shunting or an unknown movement.</param>
public readonly record struct Occupation(string Edge, Interval Span, string? Train = null);
