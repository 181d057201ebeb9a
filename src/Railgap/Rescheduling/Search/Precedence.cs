namespace Railgap.Rescheduling.Search;

/// <summary>Event <paramref name="To"/> comes at least <paramref name="Gap"/> after <paramref name="From"/>.</summary>
internal readonly record struct Precedence(int From, int To, long Gap)
{
    /// <summary>How much too early <see cref="To"/> is; zero or less when the precedence holds.</summary>
    public long Shortfall(long[] time) => time[From] + Gap - time[To];

    /// <summary>Lists what it takes for one use of a resource to be over before another.</summary>
    /// <param name="at">The instance.</param>
    /// <param name="plan">Tells which coupled calls are made; null lists them all.</param>
    /// <param name="first">The use that goes first.</param>
    /// <param name="second">The use that waits.</param>
    /// <param name="into">Cleared first.</param>
    public static void Between(Instance at, Plan? plan, int first, int second, List<Precedence> into)
    {
        into.Clear();
        Resource resource = at.ResourceOf[first]!;
        if (resource.Capacity > 0)
        {
            foreach (int leaving in at.Mates(first))
            {
                foreach (int arriving in at.Mates(second))
                {
                    if (plan is null || (plan.IsMade(leaving) && plan.IsMade(arriving)))
                        into.Add(new Precedence(leaving + 1, arriving, at.Tail(leaving)));
                }
            }
        }
        else if (
            resource.Headway >= 0
            && first < at.FirstBlock
            && second < at.FirstBlock
            && at.Forward[first] == at.Forward[second]
        )
        {
            into.Add(new Precedence(first, second, resource.Headway));
            into.Add(new Precedence(first + 1, second + 1, resource.Headway));
        }
        else
        {
            into.Add(new Precedence(first + 1, second, 0));
        }
    }
}
