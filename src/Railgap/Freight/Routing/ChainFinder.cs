using System.Numerics;

namespace Railgap.Freight.Routing;

/// <summary>
/// Finds one train's cheapest lawful chain, and among equals the one that arrives first: an A* search guided by the
/// cheapest way on when the limits are ignored. It watches for a second visit only at stations where one has been tried.
/// </summary>
internal sealed class ChainFinder(TrainGraph graph)
{
    private readonly Dictionary<int, BigInteger> _watched = [];

    public TrainGraph Graph => graph;

    /// <summary>Null when there is none. With no <paramref name="room"/>, every node of the graph is open.</summary>
    public Chain? Cheapest(Prices prices, int[]? room, CancellationToken cancellation)
    {
        var (onward, ends) = CheapestOnward(prices, room);
        while (Search(prices, onward, ends, cancellation) is { } last)
        {
            List<TrainGraph.Node> path = [];
            for (Label? label = last; label is not null; label = label.Before)
                path.Add(graph.Nodes[label.Node]);
            path.Reverse();
            int known = _watched.Count;
            HashSet<int> visited = [];
            foreach (var node in path.Where(node => !visited.Add(node.To)))
                _watched.TryAdd(node.To, BigInteger.One << _watched.Count);
            if (_watched.Count > known)
                continue;
            int[] slots = [.. path.Select(node => node.Slot)];
            return new Chain(slots, graph.Catalogue.ResourcesOf(slots), path.Sum(node => node.Cost));
        }
        return null;
    }

    /// <summary>For each node, a price that no chain through it can beat.</summary>
    public double[] LeastPriceThrough(Prices prices)
    {
        double[] onward = CheapestOnward(prices, null).Onward,
            before = Array.ConvertAll(graph.Nodes, node => node.IsFirst ? 0 : double.PositiveInfinity);
        foreach (var (index, node) in graph.Nodes.Index())
        {
            double after = before[index] + prices.Of(node, graph.Catalogue);
            foreach (int next in graph.ByStation.AsSpan(node.Next..node.NextEnd))
            {
                if (after < before[next] && graph.Nodes[next].To != node.From)
                    before[next] = after;
            }
            before[index] += onward[index];
        }
        return before;
    }

    /// <summary>The least price from each node, itself included, to the destination; and where its open successors end.</summary>
    private (double[] Onward, int[] Ends) CheapestOnward(Prices prices, int[]? room)
    {
        var (nodes, byStation) = (graph.Nodes, graph.ByStation);
        double[] onward = new double[nodes.Length],
            leastLater = new double[nodes.Length];
        int[] ends = new int[nodes.Length];
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            ref var node = ref nodes[index];
            int end = ends[index] = room is null ? node.NextEnd : graph.OpenUntil(node, room);
            double best = node.IsLast && end >= 0 ? 0 : double.PositiveInfinity;
            // Knowing the least of all later departures ends the scan early where stops may be long.
            for (int position = node.Next; position < end && leastLater[position] < best; position++)
            {
                int next = byStation[position];
                if (onward[next] < best && nodes[next].To != node.From)
                    best = onward[next];
            }
            onward[index] = best + prices.Of(node, graph.Catalogue);
            bool hasLater = node.Position + 1 < nodes.Length && nodes[byStation[node.Position + 1]].From == node.From;
            leastLater[node.Position] = hasLater
                ? Math.Min(onward[index], leastLater[node.Position + 1])
                : onward[index];
        }
        return (onward, ends);
    }

    private Label? Search(Prices prices, double[] onward, int[] ends, CancellationToken cancellation)
    {
        var nodes = graph.Nodes;
        long mostTravel = graph.Train.MaxTravel?.Milliseconds ?? TrainGraph.Never;
        int mostLegs = graph.Train.MaxLegs ?? int.MaxValue;
        var settled = new Label?[nodes.Length];
        var queue = new PriorityQueue<Label, Rank>();
        for (int index = 0; index < nodes.Length; index++)
        {
            if (nodes[index].IsFirst)
                Offer(index, null, 0, graph.Catalogue.Runs[nodes[index].Slot].Departure);
        }

        while (queue.TryDequeue(out Label? label, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            ref var node = ref nodes[label.Node];
            if (node.IsLast)
                return label;
            if (IsBeaten(label, settled[label.Node]))
                continue;
            (label.Rival, settled[label.Node]) = (settled[label.Node], label);
            double paid = label.Paid + prices.Of(node, graph.Catalogue);
            foreach (int next in graph.ByStation.AsSpan(node.Next..ends[label.Node]))
            {
                if (nodes[next].To != node.From)
                    Offer(next, label, paid, label.Start);
            }
        }
        return null;

        void Offer(int index, Label? before, double paid, long start)
        {
            ref var node = ref nodes[index];
            int legs = (before?.Legs ?? 0) + 1;
            if (
                double.IsInfinity(onward[index])
                || legs + node.LegsOn > mostLegs
                || node.EarliestEnd - start > mostTravel
            )
                return;
            BigInteger visited = before?.Visited ?? default;
            if (_watched.TryGetValue(node.To, out BigInteger mark))
            {
                if (!(visited & mark).IsZero)
                    return;
                visited |= mark;
            }
            queue.Enqueue(
                new Label(index, before, paid, legs, start, visited),
                new Rank(paid + onward[index], node.EarliestEnd, node.LegsOn, index)
            );
        }
    }

    /// <summary>Labels leave the queue cheapest first, so an earlier one at the node wins unless it has used more of some limit.</summary>
    private bool IsBeaten(Label label, Label? rival)
    {
        for (; rival is not null; rival = rival.Rival)
        {
            if (
                (graph.Train.MaxLegs is null || rival.Legs <= label.Legs)
                && (graph.Train.MaxTravel is null || rival.Start >= label.Start)
                && (rival.Visited & label.Visited) == rival.Visited
            )
                return true;
        }
        return false;
    }

    /// <summary>A chain as far as one node, with what was paid before that node.</summary>
    private sealed record Label(int Node, Label? Before, double Paid, int Legs, long Start, BigInteger Visited)
    {
        /// <summary>The label settled before it at the same node.</summary>
        public Label? Rival { get; set; }
    }

    /// <summary>The last two fields make the search go deep among equals, and take the earlier slot.</summary>
    private readonly record struct Rank(double Price, long End, int LegsOn, int Node) : IComparable<Rank>
    {
        public int CompareTo(Rank other) =>
            Price != other.Price ? Price.CompareTo(other.Price)
            : End != other.End ? End.CompareTo(other.End)
            : LegsOn != other.LegsOn ? LegsOn - other.LegsOn
            : Node - other.Node;
    }
}
