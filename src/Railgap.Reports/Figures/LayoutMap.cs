using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>A station's tracks from above, with the routes of the trains put through it.</summary>
internal sealed record LayoutMap(string Title, IReadOnlyList<MapEdge> Edges, IReadOnlyList<MapRoute> Routes)
    : Figure(Title);

internal sealed record MapEdge(string Id, string Label, Position From, Position To, bool IsPlatform);

/// <summary>One train's movements, and the edge where it stops.</summary>
internal sealed record MapRoute(string Name, string? Stop, IReadOnlyList<MapMovement> Movements);

internal sealed record MapMovement(BarKind Kind, IReadOnlyList<string> Edges);
