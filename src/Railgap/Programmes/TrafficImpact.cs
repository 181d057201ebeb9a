using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;

namespace Railgap.Programmes;

/// <summary>
/// The classes of a capacity restriction. The thresholds are those of points 8, 11 and 12 of Annex VII to Directive
/// 2012/34/EU, and the names are RailNetEurope's.
/// </summary>
internal enum ImpactClass
{
    /// <summary>At most 10% of a day's trains: less than minor, which the Annex does not regulate.</summary>
    None,

    /// <summary>More than 10%.</summary>
    Minor,

    /// <summary>More than 50%, for seven days in a row or fewer.</summary>
    Medium,

    /// <summary>More than 30%, for more than seven days in a row.</summary>
    High,

    /// <summary>More than 50%, for more than 30 days in a row.</summary>
    Major,
}

/// <summary>How much of its line's traffic a work takes away.</summary>
/// <param name="Share">
/// The part of the line's trains that is cancelled, diverted or replaced, on its worst date.
/// </param>
/// <param name="Class">Its class under Annex VII.</param>
internal sealed record TrafficImpact(double Share, ImpactClass Class)
{
    public string ClassName => Class.ToString().ToLowerInvariant();

    public static TrafficImpact Of(
        Placement placement,
        WorkTraffic traffic,
        AppliedPlan plan,
        ScenarioCalendar calendar
    )
    {
        var changes = plan.Changes.ToDictionary(change => change.Planned);
        List<double?> shares = [];
        for (int day = calendar.DayOf(placement.Start); calendar.StartOfDay(day) < placement.Extent.End; day++)
        {
            var date = new Interval(calendar.StartOfDay(day), calendar.StartOfDay(day + 1));
            var trains = traffic.During(date).Where(at => at.Span.Start >= date.Start).ToLookup(at => at.Train);
            if (!placement.Spans.Any(date.Overlaps))
                shares.Add(0);
            else
                shares.Add(trains.Count == 0 ? null : trains.Count(train => train.Any(IsLost)) / (double)trains.Count);
        }
        return Classify(shares, placement.Extent.Length);

        bool IsLost(Encounter encounter)
        {
            if (!changes.TryGetValue(encounter.Train, out ChangedTrain? change))
                return false;
            var diverted = change.Effect.Diversions.Select(run => (From: run.LeavesAt, To: run.RejoinsAt));
            var missed = change.Effect.Gaps.Concat(diverted);
            return change.Effect.Cancelled
                || missed.Any(gap => gap.From < encounter.LastCall && encounter.FirstCall < gap.To);
        }
    }

    /// <param name="shares">For each date in turn; null for one with no trains, which does not break a run.</param>
    /// <param name="length">
    /// From the first start to the last end. Seven days from noon to noon touch eight dates.
    /// </param>
    public static TrafficImpact Classify(IReadOnlyList<double?> shares, Duration length)
    {
        double worst = shares.Max() ?? 0;
        ImpactClass impact = worst switch
        {
            _ when Exceeds(0.5, forMoreDaysThan: 30) => ImpactClass.Major,
            _ when Exceeds(0.3, forMoreDaysThan: 7) => ImpactClass.High,
            > 0.5 => ImpactClass.Medium,
            > 0.1 => ImpactClass.Minor,
            _ => ImpactClass.None,
        };
        return new TrafficImpact(worst, impact);

        bool Exceeds(double threshold, int forMoreDaysThan)
        {
            int run = 0;
            int longest = 0;
            foreach (double? share in shares)
            {
                run = share <= threshold ? 0 : run + 1;
                longest = Math.Max(longest, run);
            }
            return worst > threshold && longest > forMoreDaysThan && length > Duration.Day * forMoreDaysThan;
        }
    }
}
