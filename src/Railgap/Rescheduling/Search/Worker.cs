using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Search;

/// <summary>One strand of a search, with a schedule of its own. It works in short turns, on any thread.</summary>
internal abstract class Worker(SearchContext context)
{
    /// <summary>Stands for the setting up between two pauses, which counts no steps itself.</summary>
    private const int StepsPerPause = 150;

    private IEnumerator<Pause>? _steps;

    public WorkCounter Work { get; } = new();

    /// <summary>The best plan that it has found or been shown.</summary>
    public Plan? Best { get; protected set; }

    public bool IsFinished { get; private set; }

    protected SearchContext Context => context;

    /// <summary>Made at the first turn, so that a search that ends at once does not pay for it.</summary>
    protected Schedule Schedule => field ??= new Schedule(context.Graph, Work);

    /// <summary>Takes a small step.</summary>
    public void Step()
    {
        _steps ??= Run().GetEnumerator();
        Work.Add(StepsPerPause);
        IsFinished = IsFinished || !_steps.MoveNext();
    }

    public void Offer(Plan? plan)
    {
        if (plan is not null && (Best is null || plan.Cost < Best.Cost))
            Best = plan;
    }

    protected abstract IEnumerable<Pause> Run();
}
