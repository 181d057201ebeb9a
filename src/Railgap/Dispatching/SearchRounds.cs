using System.Diagnostics;
using Railgap.Dispatching.Proof;
using Railgap.Dispatching.Search;

namespace Railgap.Dispatching;

/// <summary>
/// Spends the time: a first plan, then ever longer rounds of annealing, so that a good plan exists whenever the search is stopped.
/// A round that finds nothing better is followed by a fresh start, and by more time for the proof.
/// </summary>
internal sealed class SearchRounds(OperationGraph graph, FreeRun freeRun, Incumbent best, DispatchOptions options, Stopwatch clock, CancellationToken cancellation)
{
    private const int FirstMovesPerTrain = 20;
    private const int AttemptsPerStart = 200;
    private static readonly TimeSpan ShortestProof = TimeSpan.FromSeconds(1);

    private readonly List<Annealer> _annealers = [];
    private readonly Random _seeds = new(options.Seed);
    private GroupProof? _proof;

    private Annealer Leader => _annealers[0];

    private TimeSpan Left => options.TimeLimit - clock.Elapsed;

    private bool IsOver() => cancellation.IsCancellationRequested || Left <= TimeSpan.Zero || best.IsProven;

    /// <returns>Why no plan exists, if that is proven.</returns>
    public IReadOnlyList<string> Run()
    {
        _annealers.Add(new Annealer(graph, freeRun, _seeds.Next()));
        for (int round = 0; !TryStart(); round++)
        {
            if (IsOver() || round >= options.MostRounds) return [];
            if (options.Proves && FindStartExactly() is { } reason) return [reason];
            if (best.Schedule is not null) break;
        }

        // More threads than cores or trains would only spoil each other's moves.
        while (_annealers.Count < Math.Min(options.Threads, Math.Min(Environment.ProcessorCount, graph.TrainCount)) && !IsOver())
            _annealers.Add(new Annealer(graph, freeRun, _seeds.Next()));
        double moves = FirstMovesPerTrain * graph.TrainCount;
        TimeSpan proofTime = TimeSpan.Zero;
        for (int round = 0; round < options.MostRounds && !IsOver(); round++)
        {
            var (costBefore, began) = (best.Cost, clock.Elapsed);
            Anneal(moves, proofTime);
            if (IsOver()) break;

            TimeSpan took = clock.Elapsed - began;
            bool isStuck = best.Cost == costBefore;
            int growth = isStuck ? 2 : 4;
            // A round that would leave too little time for a longer one takes it all.
            moves = 3 * growth * took > Left && !isStuck ? double.PositiveInfinity : moves * growth;
            proofTime = isStuck ? Shorter(took + ShortestProof, Left / 3) : double.IsInfinity(moves) ? Left / 20 : TimeSpan.Zero;
            if (isStuck && !TryStart()) Leader.FirstPlan.Follow(best.Schedule!.InOrder());
        }
        return [];
    }

    private static TimeSpan Shorter(TimeSpan a, TimeSpan b) => a < b ? a : b;

    private bool TryStart()
    {
        for (int attempt = 0; attempt < AttemptsPerStart && !IsOver(); attempt++)
        {
            if (!Leader.FirstPlan.TryBuild(IsOver)) continue;
            best.Offer(Leader.Plan);
            return true;
        }
        return false;
    }

    /// <summary>Leaves the trains that cannot simply wait to the exact model; the others fit around any plan for those.</summary>
    private string? FindStartExactly()
    {
        var (order, impossible) = ExactStart.Find(graph, freeRun, Leader.FirstPlan.Constrained(), Left / 2, options, cancellation);
        if (impossible is not null) return Impossibility.OfGroup(graph, impossible);
        if (order is not null && Leader.FirstPlan.TryComplete(order, IsOver)) best.Offer(Leader.Plan);
        return null;
    }

    /// <summary>Cools one plan, shared by all threads, over this many moves or the time left, whichever ends first.</summary>
    private void Anneal(double moves, TimeSpan proofTime)
    {
        var (began, span) = (clock.Elapsed, Left);
        long made = 0;
        Annealer.Share(_annealers);
        Task[] others = [.. _annealers.Skip(1).Select(annealer => Task.Factory.StartNew(() => Work(annealer), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default))];
        if (options.Proves && proofTime > TimeSpan.Zero) (_proof ??= new GroupProof(graph, freeRun, best, options.Seed)).Advance(proofTime, cancellation);
        Work(Leader);
        Task.WaitAll(others, CancellationToken.None);
        Leader.CatchUp();

        void Work(Annealer annealer)
        {
            for (double cooled = 0; cooled < 1 && !IsOver(); cooled = Cooled())
            {
                annealer.Move(cooled);
                best.Offer(annealer.Plan);
            }
        }

        // The clock has no say in a round that ends in good time, so that a seed repeats its moves.
        double Cooled()
        {
            double spent = (clock.Elapsed - began) / span;
            return double.IsInfinity(moves) ? spent : Math.Max(Interlocked.Increment(ref made) / moves, (2 * spent) - 1);
        }
    }
}
