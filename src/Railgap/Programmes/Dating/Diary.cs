using Railgap.Model;

namespace Railgap.Programmes.Dating;

/// <summary>The start that each work has for the moment.</summary>
internal sealed class Diary(IReadOnlyList<Work> works, WorkRules rules, IReadOnlyDictionary<Work, StartPrices> prices)
{
    private readonly Dictionary<Work, Placement> _placements = [];
    private readonly Dictionary<Work, StartOption> _options = [];

    /// <summary>The works to place, in the order given.</summary>
    public IReadOnlyList<Work> Works => works;

    public WorkRules Rules => rules;

    public IEnumerable<Placement> Placements => works.Select(Find).OfType<Placement>();

    /// <summary>
    /// The works that were left out with a proof that they and their neighbours cannot all be placed.
    /// </summary>
    public HashSet<Work> ProvenNotToFit { get; } = [];

    public StartPrices Prices(Work work) => prices[work];

    public Placement? Find(Work work) => _placements.GetValueOrDefault(work);

    /// <summary>The option that prices its start; null if it has none, or took a start that was not screened.</summary>
    public StartOption? OptionOf(Work work) => _options.GetValueOrDefault(work);

    /// <summary>The price of that option, or nothing.</summary>
    public decimal PriceOf(Work work) => OptionOf(work) is { } option ? prices[work].Price(option) : 0;

    /// <summary>The starts that the other works leave to this one.</summary>
    public FreeTime OpenStarts(Work work) => rules.OpenStarts(work, prices[work].AllowedStarts, Find);

    public bool AwaitsPredecessor(Work work) => rules.Predecessors(work).Any(earlier => Find(earlier) is null);

    public void Place(Placement placement, StartOption? option)
    {
        Remove(placement.Work);
        _placements[placement.Work] = placement;
        if (option is not null)
            _options[placement.Work] = option;
    }

    public void Remove(Work work)
    {
        _placements.Remove(work);
        _options.Remove(work);
    }
}
