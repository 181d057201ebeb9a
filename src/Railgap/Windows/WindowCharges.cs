using Railgap.Model;

namespace Railgap.Windows;

/// <summary>
/// The cost of a window, kept up as entries of a timeline come into it and leave it. Entries are charged in groups:
/// all those of one train cost its price once, however many of them are inside.
/// </summary>
internal sealed class WindowCharges
{
    /// <summary>Costs are kept in thousandths, which makes weights whole numbers.</summary>
    public const long Unit = 1000;

    /// <summary>The price of what must not be touched. All of that is one group, so the sum cannot overflow.</summary>
    public const long Forbidden = long.MaxValue / 2;

    private const int FreeGroup = 0;
    private const int ForbiddenGroup = 1;

    private readonly List<long> _prices = [0, Forbidden];
    private readonly int[] _groupOfEntry;
    private readonly int[] _entriesInside;

    public WindowCharges(WindowProblem problem, TrackTimeline timeline, WindowCost charge)
    {
        var groupOfTrain = problem.Protected.ToDictionary(train => train, _ => ForbiddenGroup);
        int[] groupOfOccupation = [.. problem.Occupations.Select(GroupOf)];
        _groupOfEntry = Array.ConvertAll(timeline.Entries, entry =>
            entry.IsBarred ? ForbiddenGroup : groupOfOccupation[entry.Occupation]
        );
        _entriesInside = new int[_prices.Count];

        int GroupOf(Occupation occupation)
        {
            string? train = occupation.Train;
            if (train is not null && groupOfTrain.TryGetValue(train, out int known))
                return known;
            if (charge == WindowCost.Occupations)
                return AddGroup(1);
            if (train is null)
                return FreeGroup;
            decimal price = charge == WindowCost.Weight ? problem.Weights.GetValueOrDefault(train, 1) : 1;
            return groupOfTrain[train] = AddGroup(price);
        }
    }

    public long Total { get; private set; }

    /// <summary>What taking this entry in would add to the total.</summary>
    public long PriceOf(int entry) => _entriesInside[_groupOfEntry[entry]] == 0 ? _prices[_groupOfEntry[entry]] : 0;

    public void Add(int entry)
    {
        Total += PriceOf(entry);
        _entriesInside[_groupOfEntry[entry]]++;
    }

    public void Remove(int entry)
    {
        _entriesInside[_groupOfEntry[entry]]--;
        Total -= PriceOf(entry);
    }

    public void Clear()
    {
        Array.Clear(_entriesInside);
        Total = 0;
    }

    private int AddGroup(decimal price)
    {
        _prices.Add((long)(price * Unit));
        return _prices.Count - 1;
    }
}
