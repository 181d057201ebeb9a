using System.Diagnostics;
using Railgap.Dispatching.Exact;
using Railgap.Dispatching.Search;

namespace Railgap.Dispatching;

/// <summary>
/// Spends the time limit: a first plan, then rounds of simulated annealing, each followed by iterated local search.
/// The first rounds are short, and later ones start afresh, because congested problems have deep local optima.
/// Between rounds the bound gets its turns, and the last of the time goes to the best plan.
/// </summary>
internal sealed class DispatchSearch(
    DispatchContext context,
    DispatchIncumbent best,
    DispatchOptions options,
    Stopwatch clock,
    CancellationToken cancellation
)
{
    private readonly DispatchParameters _parameters = context.Parameters;
    private readonly Random _seeds = new(options.Seed);
    private TrainGroupBound? _bound;
    private TimeSpan _nextProof;

    private TimeSpan TimeLeft => options.TimeLimit - clock.Elapsed;

    // More threads than cores or trains would only spoil each other's moves.
    private int Threads => Math.Min(options.Threads, Math.Min(Environment.ProcessorCount, context.Graph.TrainCount));

    /// <returns>Why no plan exists, if that is proven.</returns>
    public IReadOnlyList<string> Run()
    {
        AnnealingWorker leader = NewWorker();
        for (int round = 0; !TryConstruct(leader); round++)
        {
            if (IsOver() || round >= options.MostRounds)
                return [];
            if (options.Proves && ConstructExactly(leader) is { } reason)
                return [reason];
            if (best.Plan is not null)
                break;
        }
        if (IsOver())
            return [];

        List<AnnealingWorker> workers = [leader, .. Enumerable.Range(1, Threads - 1).Select(_ => NewWorker())];
        var annealing = new ParallelAnnealing(workers, best, IsOver);
        RunRounds(annealing);
        bool endsByClock = options.MostRounds == int.MaxValue;
        if (endsByClock && !IsOver())
            SpendTheRestOnBestPlan(annealing);
        annealing.SideTask.Wait(CancellationToken.None);
        return [];
    }

    private bool IsOver() => cancellation.IsCancellationRequested || TimeLeft <= TimeSpan.Zero || best.IsProven;

    private AnnealingWorker NewWorker() => new(context, _seeds.Next());

    private bool TryConstruct(AnnealingWorker worker)
    {
        for (int attempt = 0; attempt < _parameters.AttemptsPerStart && !IsOver(); attempt++)
        {
            if (worker.Construction.TryBuild(IsOver))
            {
                best.Offer(worker.Plan);
                return true;
            }
        }
        return false;
    }

    /// <summary>
    /// Leaves the trains that cannot wait to the exact model; the others fit around any plan for those.
    /// </summary>
    /// <returns>Why no plan exists, if that is proven.</returns>
    private string? ConstructExactly(AnnealingWorker worker)
    {
        var exact = new FeasibilitySearch(context, options, TimeLeft / 2, cancellation);
        var (order, conflictingTrains) = exact.Run(worker.Construction.ConstrainedTrains());
        if (conflictingTrains is not null)
            return InfeasibilityReasons.OfGroup(context.Graph, conflictingTrains);
        if (order is not null && worker.Construction.TryComplete(order, IsOver))
            best.Offer(worker.Plan);
        return null;
    }

    private void RunRounds(ParallelAnnealing annealing)
    {
        TimeSpan roundsEnd = options.TimeLimit * (1 - _parameters.ShareForBestPlan);
        double movesPerTrain = _parameters.FirstMovesPerTrain;
        for (int round = 1; round <= options.MostRounds && !IsOver(); round++)
        {
            long costBefore = best.Cost;
            TimeSpan began = clock.Elapsed;
            annealing.Anneal(ProgressMeasure(movesPerTrain, roundsEnd));
            long reached = annealing.Perturb(ProgressMeasure(movesPerTrain, roundsEnd));

            // Reaching the same cost again suggests that it is optimal, and so worth proving.
            bool isProofDue = reached == costBefore || round % _parameters.MostRoundsBetweenProofs == 0;
            if (isProofDue && clock.Elapsed >= _nextProof)
                RaiseBound(annealing, wanted: clock.Elapsed + _parameters.ShortestProof, most: TimeLeft / 2);

            TimeSpan halfARound = (clock.Elapsed - began) / 2;
            if (IsOver() || clock.Elapsed + halfARound > roundsEnd)
                break;

            bool isAmple = movesPerTrain >= _parameters.AmpleMovesPerTrain;
            movesPerTrain *= isAmple ? _parameters.RoundGrowth.Late : _parameters.RoundGrowth.Early;
            bool startsAfresh = isAmple || reached >= costBefore;
            if (startsAfresh && !TryConstruct(annealing.Leader))
                annealing.Leader.Load(best.Plan!.InOrder());
        }
    }

    private void SpendTheRestOnBestPlan(ParallelAnnealing annealing)
    {
        RaiseBound(annealing, wanted: TimeLeft / 4, most: TimeLeft);
        annealing.Leader.Load(best.Plan!.InOrder());
        annealing.Perturb(progress: _ => 0);
    }

    /// <summary>
    /// How far a phase has got, from 0 to 1, given its moves. The clock has a say only past half of the time, so that a
    /// seed repeats its moves in a round that ends in good time.
    /// </summary>
    private Func<long, double> ProgressMeasure(double movesPerTrain, TimeSpan end)
    {
        TimeSpan began = clock.Elapsed;
        if (end <= began)
            return _ => 1;
        return moves =>
        {
            double byMoves = moves / (movesPerTrain * context.Graph.TrainCount);
            double byClock = (2 * (clock.Elapsed - began) / (end - began)) - 1;
            return Math.Max(byMoves, byClock);
        };
    }

    /// <summary>
    /// Gives the bound a thread for a while. If there is only one, the search then gets it for as long.
    /// </summary>
    private void RaiseBound(ParallelAnnealing annealing, TimeSpan wanted, TimeSpan most)
    {
        if (!options.Proves || !annealing.SideTask.IsCompleted || IsOver() || TimeLeft < _parameters.SolverLoadingTime)
            return;
        // This brings out any failure of the last turn.
        annealing.SideTask.Wait(CancellationToken.None);

        TimeSpan time = wanted < most ? wanted : most;
        _nextProof = clock.Elapsed + (Threads > 1 ? time : 2 * time);
        TrainGroupBound bound = _bound ??= new TrainGroupBound(context, best, options.Seed);
        if (Threads > 1)
            annealing.StartSideTask(() => bound.Raise(time, cancellation));
        else
            bound.Raise(time, cancellation);
    }
}
