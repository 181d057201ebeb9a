using Railgap.Model;

namespace Railgap.Windows;

/// <summary>
/// Slides a window along a timeline in one pass. A window that cannot grow to the left starts at the period's start
/// or at the end of an occupation, so those are the only starts to try, and neither edge ever moves back.
/// </summary>
internal sealed class Sweep
{
    /// <summary>Costs are kept in thousandths, which makes weights whole numbers.</summary>
    private const long One = 1000;

    /// <summary>The price of what must not be touched. All of that is one payer, so the sum cannot overflow.</summary>
    private const long Forbidden = long.MaxValue / 2;

    private const int FreePayer = 0,
        ForbiddenPayer = 1;

    private readonly Timeline _line;
    private readonly long _longest;

    // A payer is what is charged once, however many of its holds are in the window: a train, or an occupation.
    private readonly int[] _payerOf;
    private readonly long[] _price;
    private readonly int[] _inside;

    private int _entered,
        _left;
    private long _cost;

    public Sweep(WindowProblem problem, WindowOptions options, Timeline line, WindowCost charge)
    {
        (_line, _longest) = (line, options.Longest.Milliseconds);
        List<long> prices = [0, Forbidden];
        Dictionary<string, int> trains = problem.Protected.ToDictionary(train => train, _ => ForbiddenPayer);
        int[] payerOfRow = [.. problem.Occupations.Select(occupation => Payer(occupation.Train))];
        _payerOf = Array.ConvertAll(line.Holds, hold =>
            hold.Row == Timeline.BarredRow ? ForbiddenPayer : payerOfRow[hold.Row]
        );
        _price = [.. prices];
        _inside = new int[_price.Length];

        int Payer(string? train)
        {
            if (train is not null && trains.TryGetValue(train, out int known))
                return known;
            if (charge != WindowCost.Occupations)
            {
                if (train is null)
                    return FreePayer;
                trains.Add(train, prices.Count);
            }
            prices.Add(charge == WindowCost.Weight ? (long)(problem.Weights.GetValueOrDefault(train!, 1) * One) : One);
            return prices.Count - 1;
        }
    }

    /// <summary>The cheapest window of at least this length, then the longest, then the earliest.</summary>
    public Window? Best(Duration length) =>
        Cheapest(length.Milliseconds) is < Forbidden and var cost
            ? Longest(cost) is { } span
                ? _line.Describe(span, cost / (decimal)One)
                : null
            : null;

    /// <summary>The longest window that costs nothing.</summary>
    public Window? LongestFree() => Longest(0) is { } span ? _line.Describe(span, 0) : null;

    /// <summary>The longest span that touches nothing forbidden, whatever else it costs.</summary>
    public Interval? LongestAllowed() => Longest(Forbidden - 1);

    private long Cheapest(long length)
    {
        if (length > _longest)
            return Forbidden;
        Timeline.Hold[] holds = _line.Holds;
        long least = Forbidden;
        for (long start = Reset(); start <= _line.LastStart && start + length <= _line.To; start = NextStart())
        {
            while (_entered < holds.Length && holds[_entered].Start < start + length)
                Enter(start);
            least = Math.Min(least, _cost);
        }
        return least;
    }

    private Interval? Longest(long budget)
    {
        Timeline.Hold[] holds = _line.Holds;
        long bestStart = 0,
            bestEnd = 0;
        for (long start = Reset(); start <= _line.LastStart; start = NextStart())
        {
            long end = Math.Min(_line.To, start + _longest);
            while (_entered < holds.Length && holds[_entered].Start < end)
            {
                int payer = _payerOf[_entered];
                if (holds[_entered].End > start && _inside[payer] == 0 && _cost + _price[payer] > budget)
                    end = holds[_entered].Start;
                else
                    Enter(start);
            }
            if (end - start > bestEnd - bestStart)
                (bestStart, bestEnd) = (start, end);
        }
        return bestEnd > bestStart ? new Interval(new Time(bestStart), new Time(bestEnd)) : null;
    }

    private long Reset()
    {
        Array.Clear(_inside);
        (_entered, _left, _cost) = (0, 0, 0);
        while (_left < _line.Ends.Length && _line.Ends[_left] <= _line.From)
            _left++;
        return _line.From;
    }

    /// <summary>Takes in the next hold, unless it ended before the window got to it.</summary>
    private void Enter(long start)
    {
        int hold = _entered++,
            payer = _payerOf[hold];
        if (_line.Holds[hold].End > start && _inside[payer]++ == 0)
            _cost += _price[payer];
    }

    /// <summary>Moves the window's start to the next end of a hold, and lets go of those that end there.</summary>
    private long NextStart()
    {
        long[] ends = _line.Ends;
        if (_left == ends.Length)
            return long.MaxValue;
        long start = ends[_left];
        for (; _left < ends.Length && ends[_left] == start; _left++)
        {
            int hold = _line.ByEnd[_left];
            if (hold < _entered && --_inside[_payerOf[hold]] == 0)
                _cost -= _price[_payerOf[hold]];
        }
        return start;
    }
}
