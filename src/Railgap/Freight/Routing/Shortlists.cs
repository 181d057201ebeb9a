using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>Hands CP-SAT only the slots that a relaxation cannot rule out.</summary>
internal static class Shortlists
{
    /// <summary>CP-SAT takes this many nodes in its stride, so a shorter list is not worth a round of its own.</summary>
    private const int Small = 800;

    /// <summary>How many nodes a plan better than the best could use.</summary>
    public static int Length(Contest contest, Standing standing, Relaxation relaxation)
    {
        long most = relaxation.Goal.ValueOf(standing.Best) - 1;
        return contest
            .Finders.Select(
                (finder, train) =>
                    finder.LeastPriceThrough(relaxation.Prices).Count(price => relaxation.Allows(train, price, most))
            )
            .Sum();
    }

    /// <summary>
    /// Solves for the plans just above the relaxation's bound, where the shortlist is shortest, and widens until it covers
    /// the best plan. Returns the raised bound, which is at most the value of the best plan known at the time.
    /// </summary>
    public static long Close(Contest contest, Standing standing, Relaxation relaxation, long bound, Deadline deadline)
    {
        Goal goal = relaxation.Goal;
        double[][] through = Array.ConvertAll(contest.Finders, finder => finder.LeastPriceThrough(relaxation.Prices));
        foreach (int fraction in (int[])[32, 4, 1])
        {
            long widest = goal.ValueOf(standing.Best) - 1,
                most = relaxation.Bound + (widest - relaxation.Bound) / fraction;
            if (deadline.HasPassed || !standing.IsOpen(goal) || bound > widest)
                break;
            var (shortlist, all) = (UpTo(most), UpTo(widest));
            if (
                all.Sum(train => train.Nodes.Length)
                <= Math.Max(Small, 1.5 * shortlist.Sum(train => train.Nodes.Length))
            )
                (shortlist, most) = (all, widest);
            if (most < bound)
                continue;

            using Deadline round = deadline.Share(most == widest ? 1 : 0.4);
            var (plan, within) = new SlotModel(contest, goal, shortlist, standing.Best, bound).Solve(round);
            // Any plan outside the shortlist is worth more than `most`.
            bound = Math.Max(bound, Math.Min(within, most + 1));
            if (plan is not null)
                standing.Offer(plan);
            if (most == widest)
                break;
        }
        return bound;

        // What the best plan uses, and whatever a plan worth at most that much could.
        (TrainGraph.Node[] Nodes, bool MayStay)[] UpTo(long most) =>
            [
                .. standing.Best.Chains.Select(
                    (chain, train) =>
                        (
                            contest
                                .Finders[train]
                                .Graph.Nodes.Where(
                                    (node, index) =>
                                        relaxation.Allows(train, through[train][index], most)
                                        || chain?.Slots.Contains(node.Slot) == true
                                )
                                .ToArray(),
                            chain is null
                                || (!goal.NeedsEveryTrain && relaxation.Allows(train, relaxation.LeavingOut, most))
                        )
                ),
            ];
    }
}
