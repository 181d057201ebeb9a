using System.Diagnostics;
using Railgap.Dispatching.Proof;
using Railgap.Dispatching.Search;

namespace Railgap.Dispatching;

/// <summary>
/// Spends the time: a first plan, then rounds of annealing and kicks. The first rounds are short, so that a good plan exists whenever
/// the search is stopped; later ones start afresh, because congested problems have deep traps. The last of the time goes to the best plan.
/// </summary>
internal sealed class SearchRounds(
    OperationGraph graph,
    FreeRun freeRun,
    Incumbent best,
    DispatchOptions options,
    Stopwatch clock,
    CancellationToken cancellation
)
{
    private const double FirstMovesPerTrain = 20,
        AmpleMovesPerTrain = 300,
        ShareForBestPlan = 0.25;
    private const int AttemptsPerStart = 200,
        MostRoundsBetweenProofs = 10;
    private static readonly TimeSpan ShortestProof = TimeSpan.FromSeconds(1);

    // Loading CP-SAT cannot be interrupted, so it must not begin just before the time limit.
    private static readonly TimeSpan LoadingTime = TimeSpan.FromSeconds(0.4);

    private readonly Random _seeds = new(options.Seed);
    private GroupProof? _proof;
    private TimeSpan _nextProof;

    private TimeSpan Left => options.TimeLimit - clock.Elapsed;

    // More threads than cores or trains would only spoil each other's moves.
    private int Threads => Math.Min(options.Threads, Math.Min(Environment.ProcessorCount, graph.TrainCount));

    /// <returns>Why no plan exists, if that is proven.</returns>
    public IReadOnlyList<string> Run()
    {
        Annealer leader = NewAnnealer();
        for (int round = 0; !TryStart(leader); round++)
        {
            if (IsOver() || round >= options.MostRounds)
                return [];
            if (options.Proves && FindStartExactly(leader) is { } reason)
                return [reason];
            if (best.Schedule is not null)
                break;
        }
        if (!IsOver())
            Improve(new Crew([leader, .. Enumerable.Range(1, Threads - 1).Select(_ => NewAnnealer())], best, IsOver));
        return [];
    }

    private bool IsOver() => cancellation.IsCancellationRequested || Left <= TimeSpan.Zero || best.IsProven;

    private Annealer NewAnnealer() => new(graph, freeRun, _seeds.Next());

    private bool TryStart(Annealer annealer)
    {
        for (int attempt = 0; attempt < AttemptsPerStart && !IsOver(); attempt++)
        {
            if (!annealer.FirstPlan.TryBuild(IsOver))
                continue;
            best.Offer(annealer.Plan);
            return true;
        }
        return false;
    }

    /// <summary>Leaves the trains that cannot simply wait to the exact model; the others fit around any plan for those.</summary>
    private string? FindStartExactly(Annealer annealer)
    {
        var (order, impossible) = ExactStart.Find(
            graph,
            freeRun,
            annealer.FirstPlan.Constrained(),
            Left / 2,
            options,
            cancellation
        );
        if (impossible is not null)
            return Impossibility.OfGroup(graph, impossible);
        if (order is not null && annealer.FirstPlan.TryComplete(order, IsOver))
            best.Offer(annealer.Plan);
        return null;
    }

    private void Improve(Crew crew)
    {
        TimeSpan roundsEnd = options.TimeLimit * (1 - ShareForBestPlan);
        double movesPerTrain = FirstMovesPerTrain;
        for (int round = 1; round <= options.MostRounds && !IsOver(); round++)
        {
            var (costBefore, began) = (best.Cost, clock.Elapsed);
            crew.Anneal(Progress(movesPerTrain, roundsEnd));
            long reached = crew.Kick(Progress(movesPerTrain, roundsEnd));
            // Reaching the same cost again suggests that it is optimal, and so worth proving.
            if ((reached == costBefore || round % MostRoundsBetweenProofs == 0) && clock.Elapsed >= _nextProof)
                Prove(crew, clock.Elapsed + ShortestProof, Left / 2);
            if (IsOver() || clock.Elapsed + ((clock.Elapsed - began) / 2) > roundsEnd)
                break;

            bool isSettled = reached >= costBefore || movesPerTrain >= AmpleMovesPerTrain;
            movesPerTrain *= movesPerTrain < AmpleMovesPerTrain ? 4 : 1.1;
            if (isSettled && !TryStart(crew.Leader))
                crew.Leader.FirstPlan.Follow(best.Schedule!.InOrder());
        }
        if (options.MostRounds == int.MaxValue && !IsOver())
        {
            Prove(crew, Left / 4, Left);
            crew.Leader.FirstPlan.Follow(best.Schedule!.InOrder());
            crew.Kick(_ => 0);
        }
        crew.Errand.Wait(CancellationToken.None);
    }

    /// <summary>By moves. The clock has a say only past half of the time, so that a seed repeats its moves in a round that ends in good time.</summary>
    private Func<long, double> Progress(double movesPerTrain, TimeSpan end)
    {
        TimeSpan began = clock.Elapsed;
        return moves =>
            end <= began
                ? 1
                : Math.Max(
                    moves / (movesPerTrain * graph.TrainCount),
                    (2 * (clock.Elapsed - began) / (end - began)) - 1
                );
    }

    /// <summary>Gives the proof a thread for a while. If there is only one, the search then gets it for as long.</summary>
    private void Prove(Crew crew, TimeSpan wanted, TimeSpan most)
    {
        if (!options.Proves || !crew.Errand.IsCompleted || IsOver() || Left < LoadingTime)
            return;
        // This brings out any failure of the last attempt.
        crew.Errand.Wait(CancellationToken.None);
        TimeSpan time = wanted < most ? wanted : most;
        _nextProof = clock.Elapsed + (Threads > 1 ? time : 2 * time);
        GroupProof proof = _proof ??= new GroupProof(graph, freeRun, best, options.Seed);
        if (Threads > 1)
            crew.Errand = Crew.OnOwnThread(() => proof.Advance(time, cancellation));
        else
            proof.Advance(time, cancellation);
    }
}
