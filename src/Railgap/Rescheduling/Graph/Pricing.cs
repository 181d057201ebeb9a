using System.Numerics;
using Railgap.Model;

namespace Railgap.Rescheduling.Graph;

/// <summary>Turns weights and penalties into whole numbers, in which the search counts costs, and back.</summary>
internal sealed class Pricing
{
    /// <summary>The weight that counts as 1: the largest that divides all the trains' weights.</summary>
    private readonly decimal _unitWeight;

    public Pricing(IEnumerable<Train> trains)
    {
        var thousandths = trains.Select(train => new BigInteger(train.Weight * 1000)).Distinct();
        BigInteger divisor = thousandths.Aggregate(BigInteger.Zero, BigInteger.GreatestCommonDivisor);
        _unitWeight = divisor.IsZero ? 1 : (decimal)divisor / 1000;
    }

    /// <summary>The cost of shifting one of the train's departures by a millisecond.</summary>
    public long Weight(Train train) => (long)(train.Weight / _unitWeight);

    public long Cancellation(Train train) => Weight(train) * RescheduleProblem.Penalty(train).Milliseconds;

    public long MissedStation(Train train) => Weight(train) * RescheduleProblem.StationPenalty(train).Milliseconds;

    /// <summary>A cost as users see it, in weighted seconds.</summary>
    public decimal Seconds(long cost) => cost * _unitWeight / 1000;
}
