namespace Railgap.Freight.Chains;

/// <summary>A sequence of slots that keeps all the rules of one train.</summary>
/// <param name="Slots">Its slots' numbers, in running order.</param>
/// <param name="Resources">Those slots and the station periods that it holds.</param>
/// <param name="Cost">In the units of <see cref="IntegerCosts"/>.</param>
internal sealed record SlotChain(int[] Slots, int[] Resources, long Cost)
{
    public bool Fits(int[] room) => Array.TrueForAll(Resources, resource => room[resource] > 0);

    public bool TryTake(int[] room)
    {
        if (!Fits(room))
            return false;
        Take(room);
        return true;
    }

    public void Take(int[] room)
    {
        foreach (int resource in Resources)
            room[resource]--;
    }

    public void Release(int[] room)
    {
        foreach (int resource in Resources)
            room[resource]++;
    }
}
