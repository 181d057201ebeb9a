using System.Numerics;

namespace Railgap.Freight.Chains;

/// <summary>
/// Costs as whole numbers of the largest unit that divides them all, so that a bound can be rounded up.
/// </summary>
internal sealed class IntegerCosts
{
    /// <summary>Makes any weight whole, since it has at most <see cref="CostWeights.Decimals"/> decimals.</summary>
    private const decimal WeightScale = 1_000_000;
    private const decimal MillisecondsPerSecond = 1000;

    private readonly long _running;
    private readonly long _stopping;
    private readonly long _waiting;

    /// <summary>Milliseconds that divide every time.</summary>
    private readonly long _tick;

    public IntegerCosts(CostWeights weights, FreightProblem problem)
    {
        long common = CommonDivisor([Whole(weights.Running), Whole(weights.Stopping), Whole(weights.Waiting)]);
        _running = Whole(weights.Running) / common;
        _stopping = Whole(weights.Stopping) / common;
        _waiting = Whole(weights.Waiting) / common;

        var slotTimes = problem.Slots.SelectMany(slot => new[] { slot.Departure, slot.Arrival });
        var readyTimes = problem.Trains.Select(train => train.Ready);
        _tick = CommonDivisor(slotTimes.Concat(readyTimes).Select(time => time.Milliseconds));
        Unit = common / WeightScale * _tick / MillisecondsPerSecond;

        static long Whole(decimal weight) => (long)(weight * WeightScale);
    }

    /// <summary>One unit in weighted seconds.</summary>
    public decimal Unit { get; }

    /// <summary>The greatest common divisor, and at least 1.</summary>
    public static long CommonDivisor(IEnumerable<long> values)
    {
        BigInteger common = BigInteger.Zero;
        foreach (long value in values)
            common = BigInteger.GreatestCommonDivisor(common, value);
        return Math.Max(1, (long)common);
    }

    /// <summary>
    /// A slot's share of its chain's cost. A stop is one slot's departure less another's arrival, so the cost needs
    /// no term for pairs of slots. A share may be negative.
    /// </summary>
    public long ShareOf(in SlotRun run, long ready, bool isFirst, bool isLast)
    {
        long departure = (run.Departure - ready) / _tick;
        long arrival = (run.Arrival - ready) / _tick;
        checked
        {
            long running = _running * (arrival - departure);
            long untilDeparture = (isFirst ? _waiting : _stopping) * departure;
            long untilArrival = isLast ? 0 : _stopping * arrival;
            return running + untilDeparture - untilArrival;
        }
    }
}
