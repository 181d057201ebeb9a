using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Finds a plan and improves it. In each pass it builds every episode anew with a wider beam, tries other starts for
/// the closures, and anneals what it gets.
/// </summary>
internal sealed class Improver(SearchContext context, int seed) : Worker(context)
{
    private readonly Random _random = new(seed);
    private readonly Dictionary<ClosureJob, StartTrials> _trials = [];

    private PlanBuilder Builder => field ??= new PlanBuilder(Context, Schedule);

    private Annealer Annealer => field ??= new Annealer(Schedule, _random);

    protected override IEnumerable<Pause> Run()
    {
        foreach (Pause pause in FindFirstPlan())
            yield return pause;
        for (int width = Tuning.FirstWidth; ; width = Math.Min(2 * width, Tuning.MostWidth))
        {
            long began = Work.Steps;
            foreach (Pause pause in Context.MovableClosures.SelectMany(closure => TryStarts(closure, width)))
                yield return pause;
            foreach (Pause pause in Context.Episodes(Context.StartsIn(Best!)).SelectMany(e => Improve(e, width)))
                yield return pause;
            long steps = Math.Max(Tuning.StepsPerRepair, (long)((Work.Steps - began) * Tuning.AnnealShare));
            foreach (Pause pause in Anneal(Best!, Best!.Jobs.Concat(Context.MovableClosures), steps))
                yield return pause;
            yield return default;
        }
    }

    /// <summary>Hard limits can leave no room for a train. It then goes first, and the beam and the starts widen.</summary>
    private IEnumerable<Pause> FindFirstPlan()
    {
        List<StartRange> promising = Builder.PromisingStarts();
        List<StartRange> anywhere = [.. Context.MovableClosures.Select(StartRange.Whole)];
        List<Job> favoured = [];
        for (int attempt = 0; Best is null; attempt++)
        {
            int width = 1 << Math.Min(attempt, 10);
            bool inTimeOrder = attempt % 2 == 1;
            var starts = attempt % 4 < 2 ? promising : anywhere;
            foreach (Pause pause in Builder.Build(starts, inTimeOrder ? [] : favoured, BeamShape.Plain(width)))
                yield return pause;
            Offer(Builder.Result);
            if (Builder.Stuck is { } train)
                favoured.Insert(0, train);
            yield return default;
        }
    }

    /// <summary>Builds the whole episode anew, and then stretches of it for as long again.</summary>
    private IEnumerable<Pause> Improve(Episode episode, int width)
    {
        long began = Work.Steps;
        foreach (Pause pause in Rebuild(episode.Trains, episode, BeamShape.Plain(width)))
            yield return pause;
        long end = Work.Steps + (long)(Tuning.StretchShare * (Work.Steps - began));
        while (Work.Steps < end && episode.Trains.Count > Tuning.ShortestStretch)
        {
            int length = _random.Next(Tuning.ShortestStretch, Tuning.LongestStretch + 1);
            int first = _random.Next(-length / 2, episode.Trains.Count - length / 2);
            List<Job> window = [.. episode.Trains.Take(Math.Max(0, first)..Math.Max(0, first + length))];
            foreach (Pause pause in Rebuild(window, episode, BeamShape.Varied(width, _random)).Append(default))
                yield return pause;
        }
    }

    private IEnumerable<Pause> Rebuild(IReadOnlyList<Job> trains, Episode episode, BeamShape shape)
    {
        Plan plan = Best!;
        long stake = trains.Sum(train => plan[train].Cost.Delay);
        if (stake == 0)
            yield break;
        long began = Work.Steps;
        Builder.Kept = [.. episode.Trains];
        foreach (
            Pause pause in Builder.Rebuild(plan, trains, Context.StartsIn(plan), shape, plan.Cost.Delay + stake / 2)
        )
            yield return pause;
        Builder.Kept = [];
        Offer(Builder.Result);
        if (Builder.Result is not { } rebuilt || rebuilt.Cost == plan.Cost)
            yield break;
        foreach (Pause pause in Anneal(rebuilt, trains, (long)(Tuning.PolishShare * (Work.Steps - began))))
            yield return pause;
    }

    private IEnumerable<Pause> TryStarts(ClosureJob closure, int width)
    {
        if (!_trials.TryGetValue(closure, out StartTrials? trials))
            _trials[closure] = trials = new StartTrials(Context.Graph, closure, _random);
        foreach (var (start, trialWidth) in trials.Next(width))
        {
            Plan plan = Best!;
            List<StartRange> now = Context.StartsIn(plan);
            StartRange old = now.Find(range => range.Closure == closure);
            var moved = new StartRange(closure, start, start);
            List<Job> trains = [.. Episode.TrainsAt(Context.Graph, [old, moved])];
            long stake = trains.Sum(train => plan[train].Cost.Delay);
            if (stake == 0 && start >= old.From)
                continue;

            List<StartRange> starts = now.ConvertAll(range =>
                range.Closure == closure ? moved
                : closure.Partners.Contains(range.Closure) ? range with { To = range.Closure.LatestStart }
                : range
            );
            foreach (
                Pause pause in Builder.Rebuild(
                    plan,
                    trains,
                    starts,
                    BeamShape.Plain(trialWidth),
                    plan.Cost.Delay + stake / 2 + 1
                )
            )
                yield return pause;
            trials.Note(start, Builder.Result?.Cost.Delay - (plan.Cost.Delay - stake));
            Offer(Builder.Result);
        }
    }

    private IEnumerable<Pause> Anneal(Plan plan, IEnumerable<Job> focus, long steps)
    {
        foreach (Pause pause in Annealer.Run(plan, focus, steps))
        {
            Offer(Annealer.Best);
            yield return pause;
        }
    }
}
