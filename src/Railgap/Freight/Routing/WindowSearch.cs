using Railgap.Solving;

namespace Railgap.Freight.Routing;

/// <summary>
/// Branch and bound over the closures' windows. The mix can smear a closure thinly over a wide window and let every
/// train slip through, so its bound is weak until the windows are narrow.
/// </summary>
/// <param name="contest">A group with movable closures.</param>
/// <param name="standing">Gets the plans and the bound.</param>
/// <param name="goal">What to minimise.</param>
internal sealed class WindowSearch(Contest contest, Standing standing, Goal goal)
{
    private const int BranchesPerDive = 8;

    /// <summary>With no more nodes than this in play, CP-SAT settles a whole branch sooner than halving it would.</summary>
    private const int FewNodes = 500;

    /// <summary>Each branch lists the choices left to each closure.</summary>
    private readonly PriorityQueue<int[][], long> _open = new();

    /// <summary>A further run goes on where the last one stopped.</summary>
    public void Run(Deadline deadline)
    {
        using var tolls = new TollSearch(contest);
        if (_open.Count == 0)
            _open.Enqueue(Array.ConvertAll(contest.Movable, WorthTrying), standing.BoundOf(goal));
        for (
            int count = 0;
            standing.IsOpen(goal) && !deadline.HasPassed && _open.TryDequeue(out int[][]? branch, out long bound);
            count++
        )
        {
            Explore(tolls, branch, bound, count % BranchesPerDive == 0, deadline);
            if (goal.CountsCost && standing.Best.LeftOut < goal.MostLeftOut)
                return;
            standing.Raise(
                goal,
                Math.Min(_open.TryPeek(out _, out long least) ? least : long.MaxValue, goal.ValueOf(standing.Best))
            );
        }
    }

    /// <summary>A closure that bears on no other has no use for a start that takes all that its neighbour does, and more.</summary>
    private int[] WorthTrying(MovableClosure works)
    {
        List<int> kept = [];
        bool isAlone = !contest.Movable.Any(other =>
            other != works && (works.DependsOn(other.Closure) || other.DependsOn(works.Closure))
        );
        foreach (var (index, choice) in works.Choices.Index().Where(choice => works.Fits(choice.Item, contest.Room)))
        {
            if (isAlone && kept.Count > 0 && !works.Choices[kept[^1]].Resources.Except(choice.Resources).Any())
                continue;
            while (isAlone && kept.Count > 0 && !choice.Resources.Except(works.Choices[kept[^1]].Resources).Any())
                kept.RemoveAt(kept.Count - 1);
            kept.Add(index);
        }
        return [.. kept];
    }

    private void Explore(TollSearch tolls, int[][] branch, long bound, bool dives, Deadline deadline)
    {
        Contest narrowed = contest.Within(branch);
        var (starts, proven) = ClosurePlacer.Earliest(contest.Catalogue, narrowed.Movable, contest.Room, deadline);
        if (starts is null)
        {
            if (!proven)
                _open.Enqueue(branch, bound);
            return;
        }

        Relaxation relaxation = tolls.Relax(goal, standing.Best, deadline, branch);
        bound = Math.Max(bound, relaxation.Bound);
        if (IsHopeless(bound))
            return;
        double[][] shares =
        [
            .. branch.Select(
                (choices, closure) => Array.ConvertAll(choices, choice => tolls.ChoiceShares[closure][choice])
            ),
        ];
        int closure = Enumerable
            .Range(0, branch.Length)
            .MaxBy(closure => (Spread(shares[closure]), branch[closure].Length));
        if (dives || Spread(shares[closure]) == 0)
            standing.Offer(
                contest.Tidy(
                    tolls.Dive(ClosurePlacer.Favoured(narrowed, shares, deadline) ?? starts, deadline, deadline.Token),
                    deadline.Token
                )
            );
        if (IsHopeless(bound))
            return;

        if (branch[closure].Length == 1 || Shortlists.Length(contest, standing, relaxation) <= FewNodes)
        {
            bound = Shortlists.Close(narrowed, standing, relaxation, bound, deadline);
            if (!IsHopeless(bound))
                _open.Enqueue(branch, bound);
            return;
        }
        int cut =
            Spread(shares[closure]) == 0
                ? branch[closure].Length / 2
                : Math.Clamp((int)Middle(shares[closure]) + 1, 1, branch[closure].Length - 1);
        foreach (int[] half in (int[][])[branch[closure][..cut], branch[closure][cut..]])
            _open.Enqueue([.. branch[..closure], half, .. branch[(closure + 1)..]], bound);
    }

    private bool IsHopeless(long bound) => bound >= goal.ValueOf(standing.Best);

    private static double Middle(double[] shares) => shares.Select((share, position) => share * position).Sum();

    /// <summary>How far the shares lie from their middle; zero where the mix has settled on one choice.</summary>
    private static double Spread(double[] shares)
    {
        double middle = Middle(shares);
        return Math.Round(shares.Select((share, position) => share * Math.Abs(position - middle)).Sum(), 3);
    }
}
