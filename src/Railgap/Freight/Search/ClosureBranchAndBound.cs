using Railgap.Freight.Closures;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight.Search;

/// <summary>
/// Branch and bound over the closures' windows. The master problem can spread a closure thinly over a wide window and
/// let every train slip through, so its bound is weak until the windows are narrow.
/// </summary>
/// <param name="problem">A group with movable closures.</param>
/// <param name="incumbent">Gets the plans and the bound.</param>
/// <param name="stage">What to minimise.</param>
internal sealed class ClosureBranchAndBound(AllocationProblem problem, FreightIncumbent incumbent, FreightStage stage)
{
    private static readonly FreightParameters Parameters = FreightParameters.Default;

    /// <summary>The open branches by their bounds. Each lists the choices left to each closure.</summary>
    private readonly PriorityQueue<int[][], long> _open = new();

    /// <summary>A further run goes on where the last one stopped.</summary>
    public void Run(Deadline deadline)
    {
        using var columns = new ColumnGeneration(problem);
        if (_open.Count == 0)
            _open.Enqueue(Array.ConvertAll(problem.Movable, UndominatedChoices), incumbent.BoundOf(stage));

        int explored = 0;
        while (incumbent.IsOpen(stage) && !deadline.HasPassed && _open.TryDequeue(out int[][]? branch, out long bound))
        {
            Explore(columns, branch, bound, dives: explored++ % Parameters.BranchesPerDive == 0, deadline);
            // A plan with more trains belongs to another stage, and these bounds say nothing of it.
            if (stage.CountsCost && incumbent.Best.LeftOut < stage.MostLeftOut)
                return;
            long leastOpen = _open.TryPeek(out _, out long least) ? least : long.MaxValue;
            incumbent.RaiseBound(stage, Math.Min(leastOpen, stage.ValueOf(incumbent.Best)));
        }
    }

    private static double Middle(double[] shares) => shares.Select((share, position) => share * position).Sum();

    /// <summary>How far the shares lie from their middle; zero where the master has settled on one choice.</summary>
    private static double Spread(double[] shares)
    {
        double middle = Middle(shares);
        return Math.Round(shares.Select((share, position) => share * Math.Abs(position - middle)).Sum(), digits: 3);
    }

    /// <summary>
    /// The choices of start that fit. If the closure is independent of the others, a choice is left out when the one
    /// before or after it takes only resources that it takes too.
    /// </summary>
    private int[] UndominatedChoices(MovableClosure works)
    {
        var fitting = Enumerable.Range(0, works.Choices.Length).Where(Fits);
        var others = problem.Movable.Where(other => other != works);
        if (others.Any(other => works.DependsOn(other.Closure) || other.DependsOn(works.Closure)))
            return [.. fitting];

        List<int> kept = [];
        foreach (int choice in fitting)
        {
            if (kept.Count > 0 && TakesNoMore(kept[^1], choice))
                continue;
            while (kept.Count > 0 && TakesNoMore(choice, kept[^1]))
                kept.RemoveAt(kept.Count - 1);
            kept.Add(choice);
        }
        return [.. kept];

        bool Fits(int choice) => works.Fits(works.Choices[choice], problem.Room);

        bool TakesNoMore(int choice, int other) =>
            !works.Choices[choice].Resources.Except(works.Choices[other].Resources).Any();
    }

    private void Explore(ColumnGeneration columns, int[][] branch, long bound, bool dives, Deadline deadline)
    {
        AllocationProblem narrowed = problem.Within(branch);
        var (earliest, isProven) = narrowed.ClosurePlacer.Earliest(deadline);
        if (earliest is null)
        {
            if (!isProven)
                _open.Enqueue(branch, bound);
            return;
        }

        LagrangianBound relaxation = columns.Relax(stage, incumbent.Best, deadline, branch);
        bound = Math.Max(bound, relaxation.Bound);
        if (CannotImprove(bound))
            return;

        double[][] shares = [.. branch.Zip(columns.ChoiceShares, SharesOf)];
        int closure = Enumerable.Range(0, branch.Length).MaxBy(other => (Spread(shares[other]), branch[other].Length));
        if (dives || Spread(shares[closure]) == 0)
        {
            Time[] starts = narrowed.ClosurePlacer.Favoured(shares, deadline) ?? earliest;
            incumbent.Offer(problem.Polish(columns.Dive(starts, deadline, deadline.Token), deadline.Token));
            if (CannotImprove(bound))
                return;
        }

        var fixing = new ReducedCostFixing(narrowed, incumbent, relaxation);
        if (branch[closure].Length > 1 && fixing.NodesInPlay() > Parameters.MostNodesForLeaf)
        {
            Split(branch, closure, shares[closure], bound);
            return;
        }
        bound = fixing.RaiseBound(bound, deadline);
        if (!CannotImprove(bound))
            _open.Enqueue(branch, bound);

        static double[] SharesOf(int[] choices, double[] all) => Array.ConvertAll(choices, choice => all[choice]);
    }

    /// <summary>Cuts one closure's choices in two, where its shares balance.</summary>
    private void Split(int[][] branch, int closure, double[] shares, long bound)
    {
        int[] choices = branch[closure];
        int cut = Spread(shares) == 0 ? choices.Length / 2 : Math.Clamp((int)Middle(shares) + 1, 1, choices.Length - 1);
        int[][] halves = [choices[..cut], choices[cut..]];
        foreach (int[] half in halves)
            _open.Enqueue([.. branch[..closure], half, .. branch[(closure + 1)..]], bound);
    }

    private bool CannotImprove(long bound) => bound >= stage.ValueOf(incumbent.Best);
}
