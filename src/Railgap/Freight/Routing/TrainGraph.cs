namespace Railgap.Freight.Routing;

/// <summary>
/// The slots that one train could take, as nodes in order of departure. Every lawful chain is a path in it. A path may still
/// be too long or come back to a station, since each slot is judged by the best way to it and the best way on.
/// </summary>
internal sealed class TrainGraph
{
    /// <summary>Later than any time, and safe to add to one.</summary>
    public const long Never = long.MaxValue / 4;

    public TrainGraph(Catalogue catalogue, FreightTrain train, Tariff tariff, int[] room)
    {
        (Catalogue, Train) = (catalogue, train);
        var reach = new TrainReach(catalogue, train, room);
        int[] slots = reach.UsableSlots();
        ByStation = [.. Enumerable.Range(0, slots.Length)];
        long[] keys = Array.ConvertAll(ByStation, node => Key(catalogue.Runs[slots[node]].From, slots[node]));
        Array.Sort(keys, ByStation);

        Nodes = new Node[slots.Length];
        for (int position = 0; position < slots.Length; position++)
        {
            int slot = slots[ByStation[position]];
            var run = catalogue.Runs[slot];
            var step = reach[slot];
            bool isFirst = run.From == reach.Origin,
                isLast = run.To == reach.Destination;
            int[] onward = catalogue.Leaving[run.To];
            var (next, nextEnd) = isLast
                ? (0, 0)
                : (Position(run.To, onward[step.Next]), Position(run.To, onward[step.NextEnd - 1] + 1));
            Nodes[ByStation[position]] = new Node(
                slot,
                run.From,
                run.To,
                isFirst,
                isLast,
                tariff.ShareOf(run, train.Ready.Milliseconds, isFirst, isLast),
                position,
                next,
                nextEnd,
                step.LegsOn,
                step.EarliestEnd
            );
        }

        int Position(int station, int slot) =>
            Array.BinarySearch(keys, Key(station, slot)) is var found && found < 0 ? ~found : found;
        static long Key(int station, int slot) => ((long)station << 32) + slot;
    }

    public Catalogue Catalogue { get; }

    public FreightTrain Train { get; }

    public Node[] Nodes { get; }

    /// <summary>The nodes by the station that they leave and then by time, so that those which may follow a node are a range.</summary>
    public int[] ByStation { get; }

    /// <summary>The end of the range of nodes that may follow, given the room left; -1 when the slot itself is out of reach.</summary>
    public int OpenUntil(in Node node, int[] room)
    {
        ref var run = ref Catalogue.Runs[node.Slot];
        if (!IsOpen(run, node.Slot, room))
            return -1;
        for (int position = node.Next, period = run.AtTo.End; period > 0 && position < node.NextEnd; position++)
        {
            for (int end = Catalogue.Runs[Nodes[ByStation[position]].Slot].AtFrom.End; period < end; period++)
            {
                if (room[period] <= 0)
                    return position;
            }
        }
        return node.NextEnd;
    }

    /// <summary>Whether the slot is free, and a station track at each end of it.</summary>
    public static bool IsOpen(in Catalogue.Run run, int slot, int[] room) =>
        room[slot] > 0 && HasRoom(run.AtFrom, room) && HasRoom(run.AtTo, room);

    private static bool HasRoom((int First, int End) periods, int[] room)
    {
        for (int period = periods.First; period < periods.End; period++)
        {
            if (room[period] <= 0)
                return false;
        }
        return true;
    }

    /// <summary>One slot of this train.</summary>
    /// <param name="Slot">Its number in the catalogue.</param>
    /// <param name="From">The station that it leaves.</param>
    /// <param name="To">The station that it reaches.</param>
    /// <param name="IsFirst">It leaves the origin.</param>
    /// <param name="IsLast">It reaches the destination.</param>
    /// <param name="Cost">Its share of a chain's cost.</param>
    /// <param name="Position">Its place in <see cref="ByStation"/>.</param>
    /// <param name="Next">Where the nodes that may follow start in <see cref="ByStation"/>.</param>
    /// <param name="NextEnd">Where they end.</param>
    /// <param name="LegsOn">The fewest slots needed after it.</param>
    /// <param name="EarliestEnd">The earliest arrival at the destination by way of it.</param>
    internal readonly record struct Node(
        int Slot,
        int From,
        int To,
        bool IsFirst,
        bool IsLast,
        long Cost,
        int Position,
        int Next,
        int NextEnd,
        int LegsOn,
        long EarliestEnd
    );
}
