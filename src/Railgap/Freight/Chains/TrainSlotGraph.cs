namespace Railgap.Freight.Chains;

/// <summary>
/// The slots that one train could take, as nodes in order of departure. Every chain of the train is a path in it. A
/// path may still be too long or come back to a station, since each slot is judged by the best way to it and on.
/// </summary>
internal sealed class TrainSlotGraph
{
    /// <summary>Later than any time, and safe to add to one.</summary>
    public const long Never = long.MaxValue / 4;

    /// <summary>What <see cref="OpenUntil"/> gives for a slot that the train cannot take.</summary>
    public const int Closed = -1;

    public TrainSlotGraph(SlotCatalogue catalogue, FreightTrain train, IntegerCosts costs, int[] room)
    {
        Catalogue = catalogue;
        Train = train;
        var reach = new SlotReachability(catalogue, train, room);
        int[] slots = reach.UsableSlots();
        ByStation = [.. Enumerable.Range(0, slots.Length)];
        long[] keys = Array.ConvertAll(slots, slot => SortKey(catalogue.Runs[slot].From, slot));
        Array.Sort(keys, ByStation);

        Nodes = new SlotNode[slots.Length];
        foreach (var (position, node) in ByStation.Index())
            Nodes[node] = NodeFor(slots[node], position);

        SlotNode NodeFor(int slot, int position)
        {
            SlotRun run = catalogue.Runs[slot];
            SlotBounds bounds = reach[slot];
            bool isFirst = run.From == reach.Origin;
            bool isLast = run.To == reach.Destination;
            int[] leaving = catalogue.Leaving[run.To];
            return new SlotNode
            {
                Slot = slot,
                From = run.From,
                To = run.To,
                IsFirst = isFirst,
                IsLast = isLast,
                Cost = costs.ShareOf(run, train.Ready.Milliseconds, isFirst, isLast),
                Position = position,
                FirstNext = isLast ? 0 : PositionFrom(run.To, leaving[bounds.FirstNext]),
                EndNext = isLast ? 0 : PositionFrom(run.To, leaving[bounds.EndNext - 1] + 1),
                LegsAfter = bounds.LegsAfter,
                EarliestEnd = bounds.EarliestEnd,
            };
        }

        int PositionFrom(int station, int slot)
        {
            int found = Array.BinarySearch(keys, SortKey(station, slot));
            return found < 0 ? ~found : found;
        }

        static long SortKey(int station, int slot) => ((long)station << 32) + slot;
    }

    public SlotCatalogue Catalogue { get; }

    public FreightTrain Train { get; }

    public SlotNode[] Nodes { get; }

    /// <summary>
    /// The nodes by the station that they leave and then by time, so a node's successors are a range.
    /// </summary>
    public int[] ByStation { get; }

    public SlotChain ChainOf(IReadOnlyList<SlotNode> path)
    {
        int[] slots = [.. path.Select(node => node.Slot)];
        return new SlotChain(slots, Catalogue.ResourcesOf(slots), path.Sum(node => node.Cost));
    }

    /// <summary>Where a node's successors end, if the train can wait only while the station has room.</summary>
    public int OpenUntil(in SlotNode node, int[] room)
    {
        if (!Catalogue.IsOpen(node.Slot, room))
            return Closed;
        PeriodRange arrival = Catalogue.Runs[node.Slot].AtTo;
        if (!arrival.IsLimited)
            return node.EndNext;

        int period = arrival.End;
        for (int position = node.FirstNext; position < node.EndNext; position++)
        {
            int end = Catalogue.Runs[Nodes[ByStation[position]].Slot].AtFrom.End;
            for (; period < end; period++)
            {
                if (room[period] <= 0)
                    return position;
            }
        }
        return node.EndNext;
    }
}

/// <summary>One slot in one train's graph.</summary>
internal readonly record struct SlotNode
{
    /// <summary>Its number in the catalogue.</summary>
    public int Slot { get; init; }

    public int From { get; init; }

    public int To { get; init; }

    /// <summary>It leaves the origin.</summary>
    public bool IsFirst { get; init; }

    /// <summary>It reaches the destination.</summary>
    public bool IsLast { get; init; }

    /// <summary>Its share of a chain's cost.</summary>
    public long Cost { get; init; }

    /// <summary>Its place in <see cref="TrainSlotGraph.ByStation"/>.</summary>
    public int Position { get; init; }

    /// <summary>The range of that list with the nodes that may follow.</summary>
    public int FirstNext { get; init; }

    public int EndNext { get; init; }

    /// <inheritdoc cref="SlotBounds.LegsAfter"/>
    public int LegsAfter { get; init; }

    /// <inheritdoc cref="SlotBounds.EarliestEnd"/>
    public long EarliestEnd { get; init; }

    /// <summary>Whether the next node would lead straight back.</summary>
    public bool IsReversedBy(in SlotNode next) => next.To == From;
}
