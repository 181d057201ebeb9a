namespace Railgap.Freight.Chains;

/// <summary>A slot as the searches read it, in station numbers and milliseconds.</summary>
internal record struct SlotRun(int From, int To, long Departure, long Arrival)
{
    /// <summary>The station periods from the departure until the track is clear.</summary>
    public PeriodRange AtFrom { get; set; }

    /// <summary>
    /// The same for a train that ends on arrival. A train that stops holds the periods from the first of these to the
    /// end of its next slot's <see cref="AtFrom"/>.
    /// </summary>
    public PeriodRange AtTo { get; set; }
}

/// <summary>The station periods from <c>First</c> up to, but not including, <c>End</c>.</summary>
internal readonly record struct PeriodRange(int First, int End)
{
    /// <summary>False at a station with no capacity, which has no periods.</summary>
    public bool IsLimited => End > 0;

    public IEnumerable<int> All => Enumerable.Range(First, End - First);

    public bool HasRoom(int[] room)
    {
        for (int period = First; period < End; period++)
        {
            if (room[period] <= 0)
                return false;
        }
        return true;
    }
}
