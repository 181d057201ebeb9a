using Railgap.Model;

namespace Railgap.Insertion.Routing;

/// <summary>A layout as the steps that its switches allow.</summary>
internal sealed class TrackGraph
{
    private readonly Dictionary<(int Edge, string Near, int Previous), Step> _steps = [];

    public TrackGraph(StationLayout layout)
    {
        Layout = layout;
        foreach (string node in layout.Nodes)
        {
            foreach (Edge edge in layout.EdgesAt(node))
            {
                foreach (Edge? previous in Onward(edge, node).Prepend(null))
                    _steps.Add(
                        Key(edge, node, previous),
                        new Step(_steps.Count, layout.EdgeIndex(edge.Id), edge, node, previous)
                    );
            }
        }
        foreach (Step step in _steps.Values)
        {
            step.Ahead =
            [
                .. Onward(step.Edge, step.Far)
                    .Where(next => step.Previous is null || !layout.ForbidsAcross(step.Previous, next))
                    .Select(next => _steps[Key(next, step.Far, step.Edge)]),
            ];
            step.Back = [.. Onward(step.Edge, step.Near).Select(next => _steps[Key(next, step.Near, step.Edge)])];
            step.OtherLegs =
            [
                .. step.Back.Where(next => step.Previous is not null && layout.Forbids(step.Previous, next.Edge)),
            ];
        }
    }

    public StationLayout Layout { get; }

    /// <summary>The first steps of a movement that starts at one of these nodes.</summary>
    public IEnumerable<Step> From(IEnumerable<string> nodes) =>
        nodes.SelectMany(node => Layout.EdgesAt(node).Select(edge => Onto(edge, node)));

    public Step Onto(Edge edge, string near) => _steps[Key(edge, near, null)];

    private IEnumerable<Edge> Onward(Edge edge, string node) =>
        Layout.EdgesAt(node).Where(other => other.Id != edge.Id && !Layout.Forbids(edge, other));

    private (int, string, int) Key(Edge edge, string near, Edge? previous) =>
        (Layout.EdgeIndex(edge.Id), near, previous is null ? -1 : Layout.EdgeIndex(previous.Id));
}

/// <summary>Running onto an edge at one of its ends. The edge before decides the way on at a crossing and at a reversal.</summary>
internal sealed class Step(int id, int edgeIndex, Edge edge, string near, Edge? previous)
{
    public int Id => id;

    public int EdgeIndex => edgeIndex;

    public Edge Edge => edge;

    public double Metres { get; } = (double)(edge.Length ?? 0);

    public string Near => near;

    public string Far { get; } = edge.OtherEnd(near);

    public Edge? Previous => previous;

    /// <summary>The steps beyond the far end.</summary>
    public Step[] Ahead { get; set; } = [];

    /// <summary>The steps back through the near end, after reversing.</summary>
    public Step[] Back { get; set; } = [];

    /// <summary>Those of <see cref="Back"/> that lead onto another leg of the switch just passed.</summary>
    public Step[] OtherLegs { get; set; } = [];
}
