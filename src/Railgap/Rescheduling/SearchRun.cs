using System.Diagnostics;
using Railgap.Rescheduling.Bounds;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Solving;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling;

/// <summary>
/// One search. Its workers run side by side in short rounds, and learn of each other's plans only between rounds.
/// Under an effort, a round is a fixed amount of counted work, so the outcome depends on neither clock nor threads.
/// </summary>
internal sealed class SearchRun
{
    /// <summary>The first rounds are short, since most small problems are done within them.</summary>
    private const long FirstRoundSteps = 20_000;
    private const long LongestRoundSteps = 2_000_000;
    private static readonly TimeSpan LongestRound = TimeSpan.FromMilliseconds(40);

    /// <summary>The least work given to the tie-breaks once the delay is proven least.</summary>
    private const long TieSteps = 20_000_000;

    /// <summary>A prime that keeps the improvers of one seed apart from those of the next.</summary>
    private const int SeedSpacing = 7919;

    private readonly RescheduleOptions _options;
    private readonly Prover _prover;
    private readonly Worker[] _workers;

    public SearchRun(SearchContext context, RescheduleOptions options)
    {
        _options = options;
        _prover = new Prover(context);
        int improvers = options.Effort is null ? Math.Max(1, options.Threads - 1) : 1;
        var seeds = Enumerable.Range(0, improvers).Select(number => unchecked(SeedSpacing * options.Seed + number));
        _workers = [.. seeds.Select(seed => new Improver(context, seed)), _prover];
    }

    public Plan? Best { get; private set; }

    public long Bound { get; private set; }

    /// <summary>Jobs that have no plan even on their own, beside the fixed closures.</summary>
    public IReadOnlyList<Job>? Impossible => _prover.Impossible;

    /// <summary>Ends the search at its first plan.</summary>
    public bool AnyPlanWillDo { get; init; }

    /// <summary>Called between rounds when the plan or the bound has improved.</summary>
    public Action<SearchRun>? Progress { get; init; }

    public void Run(Deadline deadline)
    {
        long budget = _options.Effort is { } effort
            ? (long)Math.Min(EventGraph.Never, effort * Tuning.StepsPerEffort)
            : EventGraph.Never;
        var threads = new ParallelOptions { MaxDegreeOfParallelism = _options.Threads };
        long spent = 0;
        bool isProven = false;
        long roundSteps = FirstRoundSteps;
        while (spent < budget && !deadline.HasPassed)
        {
            long steps = Math.Min(roundSteps, budget - spent);
            bool isTimed = _options.Effort is null && roundSteps == LongestRoundSteps;
            Parallel.ForEach(_workers, threads, worker => TakeTurn(worker, steps, isTimed, deadline));
            spent += steps;
            Share();
            bool costsNothing = Best?.Cost == default(Cost);
            if (_prover.IsFinished || (AnyPlanWillDo && Best is not null) || costsNothing)
                break;
            if (!isProven && Best?.Cost.Delay <= Bound)
            {
                isProven = true;
                budget = Math.Min(budget, spent + Math.Max(TieSteps, spent / 4));
            }
            roundSteps = Math.Min(2 * roundSteps, LongestRoundSteps);
        }
    }

    private static void TakeTurn(Worker worker, long steps, bool isTimed, Deadline deadline)
    {
        long began = Stopwatch.GetTimestamp();
        long end = worker.Work.Steps + steps;
        while (!worker.IsFinished && !deadline.HasPassed)
        {
            if (isTimed ? Stopwatch.GetElapsedTime(began) >= LongestRound : worker.Work.Steps >= end)
                return;
            worker.Step();
        }
    }

    private void Share()
    {
        var (plan, bound) = (Best, Bound);
        Best = _workers.Select(worker => worker.Best).OfType<Plan>().MinBy(found => found.Cost);
        Bound = _prover.Bound;
        foreach (Worker worker in _workers)
            worker.Offer(Best);
        if (Best != plan || Bound != bound)
            Progress?.Invoke(this);
    }
}
