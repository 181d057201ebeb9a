namespace Railgap.Dispatching.Search;

/// <summary>The search's threads, and the two ways in which they work on one plan.</summary>
internal sealed class Crew(List<Annealer> annealers, Incumbent best, Func<bool> isOver)
{
    public Annealer Leader => annealers[0];

    /// <summary>Other work that takes the last thread's core until it is done.</summary>
    public Task Errand { get; set; } = Task.CompletedTask;

    public static Task OnOwnThread(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>Cools the leader's plan, with all threads' moves going into it.</summary>
    /// <param name="progress">Given the moves made so far, how far the work has got, from 0 to 1.</param>
    public void Anneal(Func<long, double> progress)
    {
        Annealer.Share(annealers);
        Work(progress, (member, cooled) =>
        {
            annealers[member].Move(cooled);
            return 1;
        });
        Leader.CatchUp();
    }

    /// <summary>Kicks the leader's plan. Each thread kicks a copy, and changes over when another has found a better one.</summary>
    /// <returns>The lowest cost reached.</returns>
    public long Kick(Func<long, double> progress)
    {
        Annealer.Share(annealers);
        var lowest = new Incumbent(0, (_, _) => { });
        lowest.Offer(Leader.Plan);
        long[] seen = [.. annealers.Select(_ => lowest.Cost)];
        Work(progress, (member, _) =>
        {
            Annealer annealer = annealers[member];
            if (lowest.Cost < seen[member])
                annealer.FirstPlan.Follow(lowest.Schedule!.InOrder());
            seen[member] = Math.Min(seen[member], annealer.Plan.Cost);
            int moves = annealer.Kick(isOver);
            seen[member] = Math.Min(seen[member], annealer.Plan.Cost);
            lowest.Offer(annealer.Plan);
            return moves;
        });
        return lowest.Cost;
    }

    private void Work(Func<long, double> progress, Func<int, double, int> step)
    {
        long made = 0;
        Task[] others = [.. Enumerable.Range(1, annealers.Count - 1).Select(member => OnOwnThread(() => Loop(member)))];
        Loop(0);
        Task.WaitAll(others);

        void Loop(int member)
        {
            while (!isOver() && progress(Interlocked.Read(ref made)) is < 1 and var done)
            {
                if (member > 0 && member == annealers.Count - 1 && !Errand.Wait(millisecondsTimeout: 2))
                    continue;
                Interlocked.Add(ref made, step(member, done));
                best.Offer(annealers[member].Plan);
            }
        }
    }
}
