using System.Numerics;

namespace Railgap.Freight.Routing;

/// <summary>Costs as whole numbers of the largest unit that divides them all, so that a bound can be rounded up.</summary>
internal sealed class Tariff
{
    private readonly long _running,
        _stopping,
        _waiting,
        _tick;

    public Tariff(CostWeights weights, FreightProblem problem)
    {
        const decimal Scale = 1_000_000;
        long[] whole =
        [
            (long)(weights.Running * Scale),
            (long)(weights.Stopping * Scale),
            (long)(weights.Waiting * Scale),
        ];
        long common = CommonDivisor(whole);
        (_running, _stopping, _waiting) = (whole[0] / common, whole[1] / common, whole[2] / common);
        _tick = CommonDivisor(
            problem
                .Slots.SelectMany(slot => new[] { slot.Departure, slot.Arrival })
                .Concat(problem.Trains.Select(train => train.Ready))
                .Select(time => time.Milliseconds)
        );
        Unit = common / Scale * _tick / 1000;
    }

    /// <summary>One unit in weighted seconds.</summary>
    public decimal Unit { get; }

    /// <summary>
    /// A slot's share of its chain's cost. A stop is one slot's departure less another's arrival, so the cost
    /// needs no term for pairs of slots. A share may be negative.
    /// </summary>
    public long ShareOf(in Catalogue.Run run, long ready, bool isFirst, bool isLast)
    {
        long departure = (run.Departure - ready) / _tick,
            arrival = (run.Arrival - ready) / _tick;
        return checked(
            _running * (arrival - departure)
            + (isFirst ? _waiting : _stopping) * departure
            - (isLast ? 0 : _stopping * arrival)
        );
    }

    public static long CommonDivisor(IEnumerable<long> values) =>
        Math.Max(
            1,
            (long)values.Aggregate(BigInteger.Zero, (common, value) => BigInteger.GreatestCommonDivisor(common, value))
        );
}
