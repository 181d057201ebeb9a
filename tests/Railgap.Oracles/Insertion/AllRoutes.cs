using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Oracles.Insertion;

/// <summary>Every route of a train through a small station with no loops or crossings, listed by brute force.</summary>
internal static class AllRoutes
{
    public static List<StationRoute> For(StationLayout layout, ExtraTrain train)
    {
        List<StationRoute> routes = [];
        foreach (var (inbound, far) in Walks(layout, null, train.Entries[0], null))
        {
            Edge stop = inbound[^1];
            if (!stop.IsPlatform || stop.Length < train.Length)
                continue;
            bool mayReverse = train.ChangesLocomotive || train.IsReversible;
            foreach (string end in mayReverse ? (string[])[far, stop.OtherEnd(far)] : [far])
            {
                var (detach, attach) = (
                    ToDepot(stop, far),
                    ToDepot(stop, end).ConvertAll(way => (IReadOnlyList<string>)[.. way.Reverse()])
                );
                if (train.ChangesLocomotive && (detach.Count == 0 || attach.Count == 0))
                    continue;
                foreach (var (outbound, exit) in Walks(layout, stop, end, null))
                {
                    if (!train.Exits.Contains(exit) || layout.DeadEnds.Contains(exit))
                        continue;
                    string[] edges = [.. inbound.Concat(outbound).Select(edge => edge.Id)];
                    var route = new StationRoute($"R{routes.Count + 1}", edges, inbound.Length - 1);
                    routes.Add(route with { Detach = detach, Attach = attach });
                }
            }
        }
        return routes;

        List<IReadOnlyList<string>> ToDepot(Edge stop, string end) =>
            [
                .. Walks(layout, stop, end, train.LocomotiveLength)
                    .Where(walk => train.Depots.Contains(walk.End))
                    .Select(walk => (IReadOnlyList<string>)[stop.Id, .. walk.Edges.Select(edge => edge.Id)]),
            ];
    }

    /// <summary>
    /// The walks from a node that repeat no edge, and the node at which each ends. Only a locomotive turns.
    /// </summary>
    private static IEnumerable<(Edge[] Edges, string End)> Walks(
        StationLayout layout,
        Edge? after,
        string start,
        decimal? locomotive
    )
    {
        int skipped = after is null ? 0 : 1;
        var open = new Queue<(Edge[] Edges, string End)>([(after is null ? [] : [after], start)]);
        while (open.TryDequeue(out var walk))
        {
            var (edges, end) = walk;
            if (edges.Length > skipped)
                yield return (edges[skipped..], end);
            Extend(end, _ => true);
            if (edges.Length > Math.Max(1, skipped) && edges[^1].Length >= locomotive)
                Extend(edges[^1].OtherEnd(end), next => layout.Forbids(edges[^2], next));

            void Extend(string node, Func<Edge, bool> allowed)
            {
                foreach (
                    Edge next in layout
                        .EdgesAt(node)
                        .Where(next =>
                            !edges.Contains(next)
                            && (edges.Length == 0 || !layout.Forbids(edges[^1], next))
                            && allowed(next)
                        )
                )
                    open.Enqueue(([.. edges, next], next.OtherEnd(node)));
            }
        }
    }
}
