namespace Railgap.Dispatching.Search;

/// <summary>The search's threads, and the two phases in which they work on the leader's plan.</summary>
internal sealed class ParallelAnnealing(List<AnnealingWorker> workers, DispatchIncumbent best, Func<bool> isOver)
{
    private static readonly TimeSpan SideTaskPoll = TimeSpan.FromMilliseconds(2);

    public AnnealingWorker Leader => workers[0];

    /// <summary>Other work, which takes the last worker's core until it is done.</summary>
    public Task SideTask { get; private set; } = Task.CompletedTask;

    public void StartSideTask(Action work) => SideTask = OnOwnThread(work);

    /// <summary>Anneals one plan, which gets the moves of all threads.</summary>
    /// <param name="progress">Given the moves made so far, how far the phase has got, from 0 to 1.</param>
    public void Anneal(Func<long, double> progress)
    {
        AnnealingWorker.SharePlan(workers);
        RunPhase(progress, (index, done) =>
        {
            workers[index].Anneal(done);
            return 1;
        });
        Leader.CatchUp();
    }

    /// <summary>Each thread perturbs a copy, and changes over when another has found a better one.</summary>
    /// <returns>The lowest cost reached.</returns>
    public long Perturb(Func<long, double> progress)
    {
        AnnealingWorker.SharePlan(workers);
        var bestOfPhase = new DispatchIncumbent();
        bestOfPhase.Offer(Leader.Plan);
        long[] lowestSeen = [.. workers.Select(_ => bestOfPhase.Cost)];
        RunPhase(progress, (index, _) =>
        {
            AnnealingWorker worker = workers[index];
            if (bestOfPhase.Cost < lowestSeen[index])
                worker.Load(bestOfPhase.Plan!.InOrder());
            long costBefore = worker.Plan.Cost;
            int moves = worker.Perturb(isOver);
            lowestSeen[index] = Math.Min(lowestSeen[index], Math.Min(costBefore, worker.Plan.Cost));
            bestOfPhase.Offer(worker.Plan);
            return moves;
        });
        return bestOfPhase.Cost;
    }

    private static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <param name="progress">The phase ends when this reaches 1.</param>
    /// <param name="step">Given a worker's index and the progress, makes some moves and returns how many.</param>
    private void RunPhase(Func<long, double> progress, Func<int, double, int> step)
    {
        long moves = 0;
        Task[] others = [.. Enumerable.Range(1, workers.Count - 1).Select(index => OnOwnThread(() => Work(index)))];
        Work(0);
        Task.WaitAll(others);

        void Work(int index)
        {
            bool yieldsToSideTask = index > 0 && index == workers.Count - 1;
            while (!isOver() && progress(Interlocked.Read(ref moves)) is < 1 and var done)
            {
                if (yieldsToSideTask && !SideTask.Wait(SideTaskPoll))
                    continue;
                Interlocked.Add(ref moves, step(index, done));
                best.Offer(workers[index].Plan);
            }
        }
    }
}
