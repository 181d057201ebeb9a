using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using Railgap.Solving;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// Bounds what is too large for <see cref="GroupProof"/>, by ever wider runs of the <see cref="RelaxedProgramme"/>.
/// Works that have nothing to do with each other in the best plan are bounded apart, and their bounds add up. The
/// starts of closures that may move are split into ranges, and the least bound of any range counts.
/// </summary>
internal sealed class ProgrammeProof(SearchContext context, Schedule schedule)
{
    private readonly EventGraph _graph = context.Graph;

    /// <summary>The one part that may be charged for each job.</summary>
    private readonly Dictionary<Job, Part> _ownerOf = [];
    private readonly List<Part> _parts = [];

    /// <summary>No plan has less delay. It is valid at every pause.</summary>
    public long Bound => _parts.Sum(part => part.Bound);

    /// <param name="best">The best plan so far, which may improve meanwhile.</param>
    /// <param name="isOnePart">Bounds all the works together.</param>
    public IEnumerable<Pause> Run(Func<Plan> best, bool isOnePart)
    {
        FindParts(best(), isOnePart);
        while (true)
        {
            Plan plan = best();
            var open = _parts.Where(part => part.Bound < ShareOf(part, plan) && part.Lowest.NextSeries is not null);
            if (open.MinBy(part => part.Steps) is not { } next)
                yield break;
            long began = schedule.Work.Steps;
            foreach (Pause pause in Refine(next, best))
                yield return pause;
            next.Steps += schedule.Work.Steps - began;
        }
    }

    /// <summary>A plan's delay on the part's jobs, and on those that no part has been charged for.</summary>
    private long ShareOf(Part part, Plan plan) =>
        plan
            .Paths.Where(path => _ownerOf.GetValueOrDefault(path.Route!.Job, part) == part)
            .Sum(path => path.Cost.Delay);

    private void FindParts(Plan plan, bool isOnePart)
    {
        Checkpoint asPlanned = schedule.Mark();
        schedule.Load(plan);
        var neighbours = new Neighbours(schedule);
        List<List<Job>> linked =
        [
            .. context
                .Episodes([])
                .Select(List<Job> (e) => [.. e.Trains, .. neighbours.Followers(e.Trains, int.MaxValue)]),
            .. context.MovableClosures.Select(
                List<Job> (closure) =>
                    [
                        closure,
                        .. Episode.TrainsAt(_graph, [StartWindow.Whole(closure)]),
                        .. closure.Partners.Where(job => !job.IsFixed),
                    ]
            ),
        ];
        schedule.Rewind(asPlanned);

        var together = new Partition(_graph.Jobs.Length);
        foreach (List<Job> jobs in linked)
            jobs.ForEach(job => together.Join(job.Index, (isOnePart ? linked[0] : jobs)[0].Index));
        foreach (var jobs in linked.SelectMany(jobs => jobs).Distinct().GroupBy(job => together.Root(job.Index)))
        {
            var part = new Part([.. jobs], [.. jobs.OfType<ClosureJob>().Select(StartWindow.Whole)]);
            _parts.Add(part);
            foreach (Job job in jobs)
                _ownerOf[job] = part;
        }
    }

    /// <summary>
    /// Works on the range with the lowest bound: splits it while it is wide, and widens its programme.
    /// </summary>
    private IEnumerable<Pause> Refine(Part part, Func<Plan> best)
    {
        StartBox box = part.Lowest;
        if (box.TrySplit(_graph.Tick) is { } halves)
        {
            part.Boxes.Remove(box);
            part.Boxes.AddRange(halves);
            yield break;
        }

        Checkpoint asPlanned = schedule.Mark();
        var episodes = context.Episodes(box.Ranges).SelectMany(episode => episode.Trains);
        List<Job> trains = [.. episodes.Where(train => _ownerOf[train] == part && train.HasAllRoutes)];
        var neededUntil = Lifetimes.In(best(), trains, schedule);
        var others = _parts.Where(other => other != part).SelectMany(other => other.Jobs);
        foreach (Job job in trains.Concat(others).Concat(context.Unlisted))
            schedule.Load(job, JobPath.Absent);
        foreach (StartWindow range in box.Ranges)
            schedule.Confine(range);
        schedule.Agenda.Clear();

        ProgrammeSeries series = box.NextSeries!;
        long began = schedule.Work.Steps;
        schedule.Detail = series.Detail;
        var programme = new RelaxedProgramme(schedule, series.Width, neededUntil)
        {
            TypicalCost = best().TypicalCost(part.Jobs) ?? Tuning.GuessedCost,
            Ceiling = ShareOf(part, best()),
        };
        foreach (Pause pause in programme.Run([.. _graph.Closures.Where(schedule.IsPresent)], trains))
        {
            box.Bound = Math.Max(box.Bound, programme.Bound);
            yield return pause;
        }
        part.Jobs.AddRange(programme.Charged.Where(job => _ownerOf.TryAdd(job, part)));
        box.Bound = Math.Max(box.Bound, programme.Bound);
        series.Note(programme.Bound, schedule.Work.Steps - began);
        schedule.Rewind(asPlanned);
    }

    /// <summary>Works and trains that are bounded together.</summary>
    private sealed class Part(List<Job> jobs, StartWindow[] starts)
    {
        public List<Job> Jobs => jobs;

        /// <summary>Together they cover all starts of the part's closures.</summary>
        public List<StartBox> Boxes { get; } = [new StartBox(starts)];

        public StartBox Lowest => Boxes.MinBy(box => box.Bound)!;

        public long Bound => Lowest.Bound;

        /// <summary>The work spent on it so far.</summary>
        public long Steps { get; set; }
    }
}
