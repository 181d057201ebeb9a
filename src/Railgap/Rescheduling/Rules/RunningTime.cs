using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>
/// A run takes longer after an unplanned stop, before one, and under a speed restriction, and only then.
/// The route's own arcs allow every running time that any of these could need; this rule picks the right one.
/// </summary>
/// <param name="departure">The event that starts the run.</param>
/// <param name="arrival">The event that ends it.</param>
/// <param name="least">Its shortest time when nothing slows it.</param>
/// <param name="most">Its longest, likewise.</param>
internal sealed class RunningTime(int departure, int arrival, long least, long most) : Rule
{
    /// <summary>Where it could have to start from a stand: one entry for each train that runs it.</summary>
    public required UnplannedStop[] StopsBefore { get; init; }

    /// <summary>Where it could have to brake.</summary>
    public required UnplannedStop[] StopsAfter { get; init; }

    public required ClosureBlock[] Restrictions { get; init; }

    /// <summary>False if nothing could slow this run.</summary>
    public bool Applies => StopsBefore.Length + StopsAfter.Length + Restrictions.Length > 0;

    /// <summary>Its time when everything slows it.</summary>
    public long Longest =>
        most
        + StopsBefore.Select(stop => stop.Loss).DefaultIfEmpty().Max()
        + StopsAfter.Select(stop => stop.Loss).DefaultIfEmpty().Max()
        + Restrictions.Select(block => block.ExtraRun).DefaultIfEmpty().Max();

    private EventSpan Run => new(departure, 0, arrival, 0);

    public override Violation? Find(Schedule schedule, int item)
    {
        long loss = LossesIn(schedule).Total;
        long run = schedule[arrival] - schedule[departure];
        bool isRight = least + loss <= run && run <= most + loss + Doubt(schedule) && TooShortStand(schedule) is null;
        return isRight ? null : new Violation(this, schedule[departure]);
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        alternatives.Involve(schedule.Graph.JobOf(departure));
        Losses losses = LossesIn(schedule);
        if (TooShortStand(schedule) is { } stop)
        {
            alternatives.Offer().Precede(stop.Passes);
            alternatives.Offer().Precede(stop.Stands);
        }
        else if (schedule[arrival] - schedule[departure] < least + losses.Total)
            SlowDownOrAvoid(losses, alternatives);
        else
            SpeedUpOrJustify(schedule, losses, alternatives);
    }

    /// <summary>The run is too quick. Either one of the causes goes away, or the train loses the time.</summary>
    private void SlowDownOrAvoid(Losses losses, Alternatives alternatives)
    {
        var (before, after, restriction) = losses;
        if (before is not null)
            alternatives.Offer().Precede(before.Passes);
        if (after is not null)
            alternatives.Offer().Precede(after.Passes).Precede(before?.Stands);
        if (restriction is not null)
        {
            alternatives.Involve(restriction.Job);
            alternatives.Offer().Precede(restriction.Time.Before(Run)).Precede(before?.Stands).Precede(after?.Stands);
            alternatives.Offer().Precede(Run.Before(restriction.Time)).Precede(before?.Stands).Precede(after?.Stands);
        }
        alternatives.Offer().Precede(new Arc(departure, arrival, least + losses.Total));
        alternatives.Precede(before?.Stands).Precede(after?.Stands);
    }

    /// <summary>
    /// The run is too slow. Either the train leaves later, or a further cause for the time comes true.
    /// </summary>
    private void SpeedUpOrJustify(Schedule schedule, Losses losses, Alternatives alternatives)
    {
        alternatives.Offer().Precede(Arc.AtMost(departure, arrival, most + losses.Total + Doubt(schedule)));
        OfferStands(StopsBefore, losses.Before);
        OfferStands(StopsAfter, losses.After);
        foreach (ClosureBlock block in Restrictions)
        {
            if (block.ExtraRun <= (losses.Restriction?.ExtraRun ?? 0) || !schedule.IsPresent(block.Job))
                continue;
            alternatives.Involve(block.Job);
            long tick = schedule.Graph.Tick;
            alternatives
                .Offer()
                .Precede(block.Time.Before(Run).Negated(tick))
                .Precede(Run.Before(block.Time).Negated(tick));
            alternatives.Precede(new Arc(departure, arrival, least + block.ExtraRun));
        }

        void OfferStands(UnplannedStop[] stops, UnplannedStop? standing)
        {
            foreach (UnplannedStop stop in stops)
            {
                if (stop.Loss > (standing?.Loss ?? 0))
                    alternatives.Offer().Precede(stop.Stands).Precede(new Arc(departure, arrival, least + stop.Loss));
            }
        }
    }

    private Losses LossesIn(Schedule schedule)
    {
        ClosureBlock? slowest = null;
        foreach (ClosureBlock block in Restrictions)
        {
            bool isSlower = block.ExtraRun > (slowest?.ExtraRun ?? 0);
            if (isSlower && schedule.Overlaps(block, schedule[departure], schedule[arrival]))
                slowest = block;
        }
        return new Losses(Costliest(StopsBefore, schedule), Costliest(StopsAfter, schedule), slowest);
    }

    /// <summary>An absent closure could be anywhere, so the run may take its extra time, and need not.</summary>
    private long Doubt(Schedule schedule)
    {
        long doubt = 0;
        foreach (ClosureBlock block in Restrictions)
        {
            if (!schedule.IsPresent(block.Job))
                doubt = Math.Max(doubt, block.ExtraRun);
        }
        return doubt;
    }

    private static UnplannedStop? Costliest(UnplannedStop[] stops, Schedule schedule)
    {
        UnplannedStop? costliest = null;
        foreach (UnplannedStop stop in stops)
        {
            if (stop.Loss > (costliest?.Loss ?? 0) && !schedule.Holds(stop.Passes))
                costliest = stop;
        }
        return costliest;
    }

    private UnplannedStop? TooShortStand(Schedule schedule)
    {
        foreach (UnplannedStop stop in StopsAfter)
        {
            if (!schedule.Holds(stop.Passes) && !schedule.Holds(stop.Stands))
                return stop;
        }
        return null;
    }

    /// <summary>What slows the run in a schedule. Of each kind, only the largest counts.</summary>
    private readonly record struct Losses(UnplannedStop? Before, UnplannedStop? After, ClosureBlock? Restriction)
    {
        public long Total => (Before?.Loss ?? 0) + (After?.Loss ?? 0) + (Restriction?.ExtraRun ?? 0);
    }
}

/// <summary>A station that a train is planned to pass, and what standing there adds to the run next to it.</summary>
internal sealed class UnplannedStop(int arrival, int departure, Duration loss)
{
    private const long ShortestStand = 1000;

    public long Loss => loss.Milliseconds;

    public Arc Passes => Arc.AtMost(arrival, departure, 0);

    public Arc Stands => new(arrival, departure, ShortestStand);
}
