using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// Finds a plan and improves it, in passes that each take about twice as long as the last. A pass tries other starts
/// for the closures, builds each episode anew as a whole and in stretches, and anneals the best plan.
/// </summary>
internal sealed class Improver(SearchContext context, int seed) : Worker(context)
{
    private readonly Random _random = new(seed);
    private readonly Dictionary<ClosureJob, StartTrials> _trials = [];

    /// <summary>The outline that <see cref="BuildOnOutline"/> made last.</summary>
    private Plan? _outline;

    /// <summary>The plan that <see cref="BuildAndPolish"/> made last.</summary>
    private Plan? _polished;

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
            long steps = Tuning.StepsPerRepair + (long)(Tuning.AnnealShare * (Work.Steps - began));
            foreach (Pause pause in Anneal(Best!, Best!.Jobs.Concat(Context.MovableClosures), steps))
                yield return pause;
            yield return default;
        }
    }

    /// <summary>
    /// Hard limits can leave no room for a train. It then goes first, and the beam and the starts widen.
    /// </summary>
    private IEnumerable<Pause> FindFirstPlan()
    {
        List<StartWindow> promising = Builder.PromisingStarts();
        List<StartWindow> anywhere = [.. Context.MovableClosures.Select(StartWindow.Whole)];
        List<Job> favoured = [];
        for (int width = 1, attempt = 0; Best is null; width = Math.Min(2 * width, Tuning.MostWidth), attempt++)
        {
            bool usesPromisingStarts = attempt % 4 < 2;
            bool favoursStuckTrains = attempt % 2 == 0;
            var starts = usesPromisingStarts ? promising : anywhere;
            var inTimeOrder = Context.Episodes(starts).SelectMany(episode => episode.Trains);
            JobSet trains = favoursStuckTrains ? [.. favoured, .. inTimeOrder] : [.. inTimeOrder];
            var request = new BuildRequest(Plan.AsPlanned, trains, starts, BeamShape.Plain(width));
            foreach (Pause pause in Builder.Build(request))
                yield return pause;
            Offer(Builder.Result);
            if (Builder.Stuck is { } train)
                favoured.Insert(0, train);
            yield return default;
        }
    }

    /// <summary>
    /// Orders the trains at the works alone, and builds a plan on that outline. A new plan is seldom better all day
    /// long, so stretches of the best plan are then built anew: on the outline, on the new plan, or freely.
    /// </summary>
    private IEnumerable<Pause> Improve(Episode episode, int width)
    {
        if (DelayOf(episode.Trains, Best!) == 0)
            yield break;
        long began = Work.Steps;
        var whole = new BuildRequest(Best!, episode.Trains, Context.StartsIn(Best!), BeamShape.Plain(width));
        foreach (Pause pause in BuildOnOutline(whole, width))
            yield return pause;

        Plan[] outlines = [Plan.AsPlanned, _outline ?? Plan.AsPlanned, _polished ?? Plan.AsPlanned];
        long end = Work.Steps + (long)(Tuning.StretchShare * (Work.Steps - began));
        while (Work.Steps < end && episode.Trains.Count > Tuning.ShortestStretch)
        {
            int length = _random.Next(Tuning.ShortestStretch, Tuning.LongestStretch + 1);
            int first = _random.Next(-length / 2, episode.Trains.Count - length / 2);
            List<Job> trains = [.. episode.Trains.Take(Math.Max(0, first)..Math.Max(0, first + length))];
            var stretch = new BuildRequest(Best!, trains, Context.StartsIn(Best!), BeamShape.Varied(width, _random))
            {
                Kept = episode.Trains,
                Outline = outlines[_random.Next(outlines.Length)],
            };
            foreach (Pause pause in BuildAndPolish(stretch))
                yield return pause;
            yield return default;
        }
    }

    /// <summary>Ranks starts by their cost at the works alone, and builds whole plans for the best few.</summary>
    private IEnumerable<Pause> TryStarts(ClosureJob closure, int width)
    {
        if (!_trials.TryGetValue(closure, out StartTrials? trials))
            _trials[closure] = trials = new StartTrials(Context.Graph, closure, _random);
        foreach (long start in trials.Untried())
        {
            if (RequestFor(closure, start, width) is not { } request)
                continue;
            long elsewhere = request.Base.Cost.Delay - DelayOf(request.Trains, request.Base);
            long ceiling = Math.Min(request.Base.Cost.Delay, elsewhere + trials.Ceiling) + 1;
            foreach (Pause pause in Builder.Build(request with { Detail = Detail.Works, Ceiling = ceiling }))
                yield return pause;
            if (Builder.Result is { } outline)
                trials.Note(start, DelayOf(request.Trains, outline));
        }
        foreach (long start in trials.Promising())
        {
            if (RequestFor(closure, start, width) is not { } request)
                continue;
            foreach (Pause pause in BuildOnOutline(request, width))
                yield return pause;
        }
    }

    /// <summary>Null if the closure disturbs nothing where it is, and would only be later there.</summary>
    private BuildRequest? RequestFor(ClosureJob closure, long start, int width)
    {
        List<StartWindow> starts = Context.StartsIn(Best!);
        StartWindow old = starts.Find(range => range.Closure == closure);
        var moved = new StartWindow(closure, start, start);
        List<Job> trains = [.. Episode.TrainsAt(Context.Graph, [old, moved])];
        if (DelayOf(trains, Best!) == 0 && start >= old.From)
            return null;
        return new BuildRequest(Best!, trains, starts.ConvertAll(RangeFor), BeamShape.Plain(width));

        StartWindow RangeFor(StartWindow now)
        {
            if (now.Closure == closure)
                return moved;
            return closure.Partners.Contains(now.Closure) ? now with { To = now.Closure.LatestStart } : now;
        }
    }

    private IEnumerable<Pause> BuildOnOutline(BuildRequest request, int width)
    {
        BeamShape wide = BeamShape.Varied(Tuning.OutlineWidening * width, _random) with
        {
            Tolerance = Tuning.BeamTolerance,
        };
        foreach (Pause pause in Builder.Build(request with { Detail = Detail.Works, Shape = wide }))
            yield return pause;
        _outline = Builder.Result;
        BeamShape narrow = BeamShape.Plain(Math.Max(1, width / Tuning.OutlineNarrowing));
        foreach (Pause pause in BuildAndPolish(request with { Outline = _outline ?? Plan.AsPlanned, Shape = narrow }))
            yield return pause;
    }

    private IEnumerable<Pause> BuildAndPolish(BuildRequest request)
    {
        _polished = null;
        // Annealing does not make up for trains that come out half as costly again.
        long ceiling = request.Base.Cost.Delay + DelayOf(request.Trains, request.Base) / 2 + 1;
        long began = Work.Steps;
        foreach (Pause pause in Builder.Build(request with { Ceiling = ceiling }))
            yield return pause;
        Offer(Builder.Result);
        if (Builder.Result is not { } built || built.Cost == request.Base.Cost)
            yield break;
        long steps = (long)(Tuning.PolishShare * (Work.Steps - began));
        foreach (Pause pause in Anneal(built, [.. request.Trains, .. Context.MovableClosuresAt(request.Trains)], steps))
            yield return pause;
        _polished = Annealer.Best;
    }

    private IEnumerable<Pause> Anneal(Plan plan, IEnumerable<Job> focus, long steps)
    {
        foreach (Pause pause in Annealer.Run(plan, focus, steps))
        {
            Offer(Annealer.Best);
            yield return pause;
        }
    }

    private static long DelayOf(IEnumerable<Job> trains, Plan plan) => trains.Sum(train => plan[train].Cost.Delay);
}
