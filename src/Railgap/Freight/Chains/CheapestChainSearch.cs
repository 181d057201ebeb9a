using System.Numerics;

namespace Railgap.Freight.Chains;

/// <summary>
/// The pricing problem: finds one train's cheapest chain, and among equals the one that arrives first. It is an A*
/// search with labels, guided by the cheapest way on when the limits are ignored. It watches for a second visit only
/// at stations where one has been tried, which is known as decremental state-space relaxation.
/// </summary>
internal sealed class CheapestChainSearch(TrainSlotGraph graph)
{
    /// <summary>Each watched station's bit in <see cref="ChainLabel.Visited"/>.</summary>
    private readonly Dictionary<int, BigInteger> _watched = [];

    public TrainSlotGraph Graph => graph;

    /// <summary>Null when there is none. With no <paramref name="room"/>, every node of the graph is open.</summary>
    public SlotChain? Cheapest(ResourcePrices prices, int[]? room, CancellationToken cancellation)
    {
        var (priceToGo, successorEnds) = PricesToGo(prices, room);
        while (Search(prices, priceToGo, successorEnds, cancellation) is { } last)
        {
            List<SlotNode> path = [];
            for (ChainLabel? label = last; label is not null; label = label.Before)
                path.Add(graph.Nodes[label.Node]);
            path.Reverse();
            if (!WatchSecondVisits(path))
                return graph.ChainOf(path);
        }
        return null;
    }

    /// <summary>For each node, a price that no chain through it can beat.</summary>
    public double[] LeastPriceThrough(ResourcePrices prices)
    {
        double[] priceBefore = Array.ConvertAll(graph.Nodes, node => node.IsFirst ? 0 : double.PositiveInfinity);
        foreach (var (index, node) in graph.Nodes.Index())
        {
            double priceAfter = priceBefore[index] + prices.Of(node, graph.Catalogue);
            foreach (int next in graph.ByStation.AsSpan(node.FirstNext..node.EndNext))
            {
                if (priceAfter < priceBefore[next] && !node.IsReversedBy(graph.Nodes[next]))
                    priceBefore[next] = priceAfter;
            }
        }
        return [.. priceBefore.Zip(PricesToGo(prices, room: null).PriceToGo, (before, toGo) => before + toGo)];
    }

    /// <returns>False if the path visits no station twice.</returns>
    private bool WatchSecondVisits(List<SlotNode> path)
    {
        int watchedBefore = _watched.Count;
        HashSet<int> visited = [];
        foreach (SlotNode node in path)
        {
            if (!visited.Add(node.To))
                _watched.TryAdd(node.To, BigInteger.One << _watched.Count);
        }
        return _watched.Count > watchedBefore;
    }

    /// <summary>For each node, the least price from it to the destination, and where its open successors end.</summary>
    private (double[] PriceToGo, int[] SuccessorEnds) PricesToGo(ResourcePrices prices, int[]? room)
    {
        SlotNode[] nodes = graph.Nodes;
        int[] byStation = graph.ByStation;
        double[] priceToGo = new double[nodes.Length];
        int[] successorEnds = new int[nodes.Length];
        // By position: the least price to go of that and all later departures from its station.
        double[] leastFromThen = new double[nodes.Length];
        for (int index = nodes.Length - 1; index >= 0; index--)
        {
            ref SlotNode node = ref nodes[index];
            int end = room is null ? node.EndNext : graph.OpenUntil(node, room);
            double best = node.IsLast && end != TrainSlotGraph.Closed ? 0 : double.PositiveInfinity;
            // Where stops may be long, the scan ends as soon as no later departure can be cheaper.
            for (int position = node.FirstNext; position < end && leastFromThen[position] < best; position++)
            {
                int next = byStation[position];
                if (priceToGo[next] < best && !node.IsReversedBy(nodes[next]))
                    best = priceToGo[next];
            }
            successorEnds[index] = end;
            priceToGo[index] = best + prices.Of(node, graph.Catalogue);

            int later = node.Position + 1;
            bool hasLater = later < nodes.Length && nodes[byStation[later]].From == node.From;
            leastFromThen[node.Position] = hasLater
                ? Math.Min(priceToGo[index], leastFromThen[later])
                : priceToGo[index];
        }
        return (priceToGo, successorEnds);
    }

    private ChainLabel? Search(
        ResourcePrices prices,
        double[] priceToGo,
        int[] successorEnds,
        CancellationToken cancellation
    )
    {
        SlotNode[] nodes = graph.Nodes;
        long mostTravel = graph.Train.MaxTravel?.Milliseconds ?? TrainSlotGraph.Never;
        int mostLegs = graph.Train.MaxLegs ?? int.MaxValue;
        var lastSettled = new ChainLabel?[nodes.Length];
        var open = new PriorityQueue<ChainLabel, ChainRank>();
        for (int index = 0; index < nodes.Length; index++)
        {
            if (nodes[index].IsFirst)
                Open(index, before: null, paid: 0, start: graph.Catalogue.Runs[nodes[index].Slot].Departure);
        }

        while (open.TryDequeue(out ChainLabel? label, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            ref SlotNode node = ref nodes[label.Node];
            if (node.IsLast)
                return label;
            if (IsDominated(label, lastSettled[label.Node]))
                continue;
            label.SettledBefore = lastSettled[label.Node];
            lastSettled[label.Node] = label;

            double paid = label.Paid + prices.Of(node, graph.Catalogue);
            foreach (int next in graph.ByStation.AsSpan(node.FirstNext..successorEnds[label.Node]))
            {
                if (!node.IsReversedBy(nodes[next]))
                    Open(next, label, paid, label.Start);
            }
        }
        return null;

        void Open(int index, ChainLabel? before, double paid, long start)
        {
            ref SlotNode node = ref nodes[index];
            int legs = (before?.Legs ?? 0) + 1;
            bool isWithinLimits = legs + node.LegsAfter <= mostLegs && node.EarliestEnd - start <= mostTravel;
            if (double.IsInfinity(priceToGo[index]) || !isWithinLimits)
                return;
            BigInteger visited = before?.Visited ?? default;
            if (_watched.TryGetValue(node.To, out BigInteger bit))
            {
                if (!(visited & bit).IsZero)
                    return;
                visited |= bit;
            }
            var rank = new ChainRank(paid + priceToGo[index], node.EarliestEnd, node.LegsAfter, index);
            open.Enqueue(new ChainLabel(index, before, paid, legs, start, visited), rank);
        }
    }

    /// <summary>
    /// Labels are settled cheapest first, so an earlier one wins unless it has used more of some limit.
    /// </summary>
    private bool IsDominated(ChainLabel label, ChainLabel? lastSettled)
    {
        for (ChainLabel? settled = lastSettled; settled is not null; settled = settled.SettledBefore)
        {
            bool hasLegsLeft = graph.Train.MaxLegs is null || settled.Legs <= label.Legs;
            bool hasTimeLeft = graph.Train.MaxTravel is null || settled.Start >= label.Start;
            if (hasLegsLeft && hasTimeLeft && (settled.Visited & label.Visited) == settled.Visited)
                return true;
        }
        return false;
    }

    /// <summary>A chain as far as one node, with what was paid before that node.</summary>
    private sealed record ChainLabel(
        int Node,
        ChainLabel? Before,
        double Paid,
        int Legs,
        long Start,
        BigInteger Visited
    )
    {
        /// <summary>The label that was settled before it at the same node.</summary>
        public ChainLabel? SettledBefore { get; set; }
    }

    /// <summary>The last two fields make the search go deep among equals, and take the earlier slot.</summary>
    private readonly record struct ChainRank(double Price, long End, int LegsAfter, int Node) : IComparable<ChainRank>
    {
        public int CompareTo(ChainRank other) =>
            Price != other.Price ? Price.CompareTo(other.Price)
            : End != other.End ? End.CompareTo(other.End)
            : LegsAfter != other.LegsAfter ? LegsAfter - other.LegsAfter
            : Node - other.Node;
    }
}
