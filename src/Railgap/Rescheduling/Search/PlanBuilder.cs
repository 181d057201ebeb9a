using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Search;

/// <summary>Sets a <see cref="BeamSearch"/> up to build a first plan, or to build a part of a plan anew.</summary>
internal sealed class PlanBuilder(SearchContext context, Schedule schedule)
{
    private const int StartsTried = 30;

    private readonly EventGraph _graph = context.Graph;

    /// <summary>The outcome of the last run; null if it found no plan.</summary>
    public Plan? Result { get; private set; }

    /// <summary>The train for which the last run had no room.</summary>
    public Job? Stuck { get; private set; }

    public IEnumerable<Pause> Build(BuildRequest request)
    {
        Checkpoint asPlanned = schedule.Mark();
        Plan rest = TakeOut(request);
        JobSet toCheck = [.. _graph.Closures, .. schedule.Agenda.Jobs];
        schedule.Agenda.Clear();
        schedule.Detail = request.Detail;
        var beam = new BeamSearch(schedule, rest, request.Shape)
        {
            TypicalCost = request.Base.TypicalCost(request.Trains) ?? GuessedCost(),
            Ceiling = request.Ceiling,
            Outline = request.Outline,
        };
        foreach (Pause pause in beam.Run(toCheck, request.Trains))
            yield return pause;
        (Result, Stuck) = (beam.Result, beam.Stuck);
        schedule.Detail = Detail.Full;
        schedule.Rewind(asPlanned);
    }

    /// <summary>Gives each closure the most promising start that leaves room for the other closures.</summary>
    public List<StartWindow> PromisingStarts()
    {
        Checkpoint asPlanned = schedule.Mark();
        foreach (Job train in context.Episodes([]).SelectMany(episode => episode.Trains))
            schedule.Load(train, JobPath.Absent);
        foreach (ClosureJob closure in _graph.Closures)
            schedule.Agenda.Add(closure);

        List<StartWindow> starts = [];
        var tree = new TreeSearch(schedule);
        foreach (ClosureJob closure in context.MovableClosures)
        {
            var candidates = StartEstimates.Ranked(_graph, closure).Take(StartsTried);
            var ranges = candidates.Select(start => new StartWindow(closure, start, start));
            starts.Add(ranges.FirstOrDefault(LeavesRoom, StartWindow.Whole(closure)));
            schedule.Confine(starts[^1]);
        }
        schedule.Rewind(asPlanned);
        return starts;

        bool LeavesRoom(StartWindow range)
        {
            Checkpoint before = schedule.Mark();
            bool isPossible = schedule.Confine(range);
            tree.Start(Cost.Unlimited);
            isPossible = isPossible && tree.Continue(schedule.Work.Steps + Tuning.StepsPerState) == TreeState.Found;
            schedule.Rewind(before);
            return isPossible;
        }
    }

    /// <summary>
    /// Loads the base plan without the trains to insert and with the closures in place, and returns that.
    /// </summary>
    private Plan TakeOut(BuildRequest request)
    {
        schedule.Load(request.Base);
        JobSet heldUp = new Neighbours(schedule).Followers(request.Trains, int.MaxValue, except: request.Kept);
        Plan rest = request.Base.With(request.Trains.Concat(heldUp).Select(train => (train, JobPath.AsPlanned)));
        foreach (Job train in request.Trains)
            schedule.Load(train, JobPath.Absent);
        foreach (Job train in heldUp)
            schedule.Insert(train);
        foreach (StartWindow range in request.Starts)
        {
            if (range.From == schedule[range.Closure.Start])
                schedule.Confine(range);
            else
                schedule.Relocate(range);
            rest = rest.With(range.Closure, schedule.PathOf(range.Closure));
        }
        return rest;
    }

    private long GuessedCost() =>
        Tuning.GuessedCost * _graph.Trains.Select(train => _graph.Pricing.Weight(train.Train)).Append(1).Max();
}
