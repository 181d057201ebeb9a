using Railgap.Model;

namespace Railgap.Programmes.Dating;

/// <summary>
/// Gives each work a start, by the prices known so far. Each first takes its cheapest open start. Then every work that
/// did not get its own best is dated again, exactly, together with its nearest neighbours.
/// </summary>
internal sealed class StartChooser(Diary diary, CancellationToken cancellation)
{
    public void PlaceByCost()
    {
        PlaceRemaining();
        HashSet<Work> settled = [];
        foreach (Work work in diary.Works.Where(work => !settled.Contains(work) && CouldDoBetter(work)))
        {
            cancellation.ThrowIfCancellationRequested();
            List<Work> near = Neighbourhood(work, out bool isComplete);
            if (new StartModel(diary, near).Solve(cancellation) is not var (placements, isProven))
                continue;
            AdoptIfBetter(near, placements);
            if (!isComplete || !isProven)
                continue;
            settled.UnionWith(near);
            if (!near.Exists(other => diary.Prices(other).HasGivenUpStarts))
                diary.ProvenNotToFit.UnionWith(near.Where(other => diary.Find(other) is null));
        }
        PlaceRemaining();
    }

    /// <summary>In the order given, each takes the window with the fewest trains among those left.</summary>
    public void PlaceByQuietness()
    {
        foreach (Work work in PredecessorsFirst(diary.Works).Where(work => !diary.AwaitsPredecessor(work)))
        {
            if (diary.Prices(work).Screen.Quietest(InTimeForSuccessors(work)) is { } start)
                diary.Place(new Placement(work, start), option: null);
        }
    }

    /// <summary>Those with the least choice go first, and among equals the longest.</summary>
    public void PlaceRemaining()
    {
        var byUrgency = diary.Works.OrderBy(work => (work.Reach.Length - work.Length, -work.Length));
        foreach (Work work in PredecessorsFirst(byUrgency))
        {
            if (diary.Find(work) is null && !diary.AwaitsPredecessor(work))
                TakeCheapest(work, InTimeForSuccessors(work));
        }
    }

    /// <summary>
    /// The model only guesses between the options, so its dates are priced properly before they stay.
    /// </summary>
    private void AdoptIfBetter(List<Work> works, List<Placement> proposal)
    {
        var before = works.Select(diary.Find).OfType<Placement>().Select(at => (at, diary.OptionOf(at.Work))).ToList();
        var priceBefore = Price(works);

        works.ForEach(diary.Remove);
        proposal.ForEach(placement => diary.Place(placement, option: null));
        foreach (Work work in proposal.OrderBy(placement => placement.Start).Select(placement => placement.Work))
        {
            FreeTime open = diary.OpenStarts(work);
            diary.Prices(work).ScreenAgain(open);
            TakeCheapest(work, open);
        }
        if (Price(works).CompareTo(priceBefore) < 0)
            return;
        works.ForEach(diary.Remove);
        foreach (var (placement, option) in before)
            diary.Place(placement, option);
    }

    private (int LeftOut, decimal Cost) Price(List<Work> works) =>
        (works.Count(work => diary.OptionOf(work) is null), works.Sum(diary.PriceOf));

    private void TakeCheapest(Work work, FreeTime open)
    {
        if (diary.Prices(work).Cheapest(open) is { } chosen)
            diary.Place(new Placement(work, chosen.Start), chosen.Option);
    }

    /// <summary>Its open starts that leave time for the works that must follow it, or all if there is none.</summary>
    private FreeTime InTimeForSuccessors(Work work)
    {
        FreeTime open = diary.OpenStarts(work);
        Time tooLate = LatestUsefulStart(work, []) + Duration.Instant;
        if (open.Gaps.Count > 0 && open.Gaps[0].Start < tooLate)
            open.Occupy(new Interval(tooLate, work.Reach.End));
        return open;
    }

    private Time LatestUsefulStart(Work work, Dictionary<Work, Time> known)
    {
        if (known.TryGetValue(work, out Time latest))
            return latest;
        var forSuccessors = diary.Rules.Successors(work).Select(later => LatestUsefulStart(later, known) - work.Length);
        return known[work] = forSuccessors.Append(work.Closure.LatestStart).Min();
    }

    private List<Work> PredecessorsFirst(IEnumerable<Work> works)
    {
        HashSet<Work> waiting = [.. diary.Works];
        List<Work> order = [];
        foreach (Work work in works)
            Visit(work);
        return order;

        void Visit(Work work)
        {
            if (!waiting.Remove(work))
                return;
            foreach (Work earlier in diary.Rules.Predecessors(work))
                Visit(earlier);
            order.Add(work);
        }
    }

    private bool CouldDoBetter(Work work)
    {
        StartPrices prices = diary.Prices(work);
        if (diary.OptionOf(work) is not { } option)
            return prices.Options.Any() && diary.Rules.Neighbours(work).Any();
        return prices.Options.Min(prices.Price) + ProgrammeTuning.LeastGain < prices.Price(option);
    }

    /// <summary>The work and its neighbours, breadth first. Those in the way of its best start come first.</summary>
    private List<Work> Neighbourhood(Work work, out bool isComplete)
    {
        StartPrices prices = diary.Prices(work);
        var wish = new Placement(work, prices.Options.MinBy(prices.Price)!.First);
        HashSet<Work> unseen = [.. diary.Works.Where(other => other != work)];
        List<Work> near = [work];
        for (int next = 0; next < near.Count && near.Count <= ProgrammeTuning.RedatedTogether; next++)
            near.AddRange(diary.Rules.Neighbours(near[next]).Where(unseen.Remove).OrderBy(DistanceFromWish));
        isComplete = near.Count <= ProgrammeTuning.RedatedTogether;
        return [.. near.Take(ProgrammeTuning.RedatedTogether)];

        long DistanceFromWish(Work other)
        {
            bool isOrdered = work.Closure.After.Contains(other.Id) || other.Closure.After.Contains(work.Id);
            if (isOrdered || diary.Find(other) is not { } placed || placed.Overlaps(wish))
                return 0;
            return Math.Abs((placed.Start - wish.Start).Milliseconds);
        }
    }
}
