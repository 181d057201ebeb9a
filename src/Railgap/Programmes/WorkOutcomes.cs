using Railgap.Model;
using Railgap.Programmes.Dating;
using Railgap.Programmes.Plans;
using Railgap.Programmes.Traffic;
using Railgap.Solving;

namespace Railgap.Programmes;

/// <summary>Says for each work what its plan costs and does, or why it has none.</summary>
internal static class WorkOutcomes
{
    /// <summary>
    /// The works of one plan. Each pays for the trains that it disturbs, and shares those of several.
    /// </summary>
    public static IEnumerable<PlacedWork> Of(
        AppliedPlan plan,
        Func<Work, WorkTraffic> traffic,
        ScenarioCalendar calendar
    )
    {
        var placements = plan.Plan.Group.Placements;
        var causes = plan.Changes.Select(change => (change.Effect, Works: WorksBehind(change))).ToList();
        decimal attributed = causes.Where(cause => cause.Works.Count > 0).Sum(cause => cause.Effect.Cost);
        decimal total = plan.Plan.Cost!.Value;
        decimal left = total;
        foreach (Placement placement in placements)
        {
            var own = causes.FindAll(cause => cause.Works.Contains(placement.Work));
            decimal part = own.Sum(cause => cause.Effect.Cost / cause.Works.Count);
            decimal cost = attributed == 0 ? 0 : Math.Min(left, Math.Round(total * part / attributed, 3));
            if (placement == placements[^1])
                cost = left;
            left -= cost;

            bool hadNoChoice = placements.All(member => member.Work.Closure.IsFixed);
            bool isProven = total == 0 || (hadNoChoice && plan.Plan.Record.Status == Status.Optimal);
            yield return new PlacedWork(
                placement,
                isProven ? Status.Optimal : Status.Feasible,
                plan,
                cost,
                own.ConvertAll(cause => cause.Effect),
                TrafficImpact.Of(placement, traffic(placement.Work), plan, calendar)
            );
        }

        // A guest may have no closure of its own, so it is also charged for the trains that it meets.
        HashSet<Work> WorksBehind(ChangedTrain change)
        {
            var named = plan.Closures.Where(part => change.Effect.Closures.Contains(part.Closure.Id));
            var guests = placements.Where(at =>
                at.Host is not null && traffic(at.Work).TrainsMet(at.Start).Any(met => met.Train == change.Planned)
            );
            return [.. named.Select(part => part.Work), .. guests.Select(guest => guest.Work)];
        }
    }

    /// <param name="work">A work with no start.</param>
    /// <param name="diary">Where the others are.</param>
    /// <param name="failure">The last of its starts for which no plan was found, if any.</param>
    public static UnplacedWork LeftOut(Work work, Diary diary, GroupPlan? failure)
    {
        if (work.AllowedStarts().Gaps.Count == 0)
        {
            var causes = work.Barred.Where(barred => barred.Span.Overlaps(work.Reach)).Select(barred => barred.Cause);
            string reason = $"At every start in its range it would overlap {Words.List(causes.Distinct(), 4, "or")}.";
            return new UnplacedWork(work, Status.Infeasible, reason);
        }

        List<string> missing = [.. diary.Rules.Predecessors(work).Where(w => diary.Find(w) is null).Select(w => w.Id)];
        if (missing.Count > 0)
            return new UnplacedWork(
                work,
                Status.Unknown,
                $"It must follow {Words.List(missing)}, which found no date."
            );

        if (failure is not null)
            return WithNoPlan(work, failure);

        Status status = diary.ProvenNotToFit.Contains(work) ? Status.Infeasible : Status.Unknown;
        return new UnplacedWork(
            work,
            status,
            $"No start is left in its range: {Words.List(Obstacles(work, diary), 6)}."
        );
    }

    private static UnplacedWork WithNoPlan(Work work, GroupPlan failure)
    {
        List<string> others = [.. failure.Group.Placements.Select(at => at.Work.Id).Where(id => id != work.Id)];
        bool isProven = work.Closure.IsFixed && others.Count == 0 && failure.Record.Status == Status.Infeasible;
        string beside = others.Count == 0 ? "" : $" beside {Words.List(others, 4)}";
        string verdict = isProven ? "The trains have no plan" : $"No plan was found{beside} at the starts tried";
        string details = string.Join(' ', failure.Record.Reasons);
        return new UnplacedWork(work, isProven ? Status.Infeasible : Status.Unknown, $"{verdict}. {details}".TrimEnd());
    }

    private static IEnumerable<string> Obstacles(Work work, Diary diary)
    {
        WorkRules rules = diary.Rules;
        foreach (Placement earlier in Placed(rules.Predecessors(work)).Where(at => at.Extent.End > work.Reach.Start))
            yield return $"it must follow {Dated(earlier)}";
        foreach (var (other, why) in rules.Exclusions(work))
        {
            if (diary.Find(other) is not { } placed || !placed.Extent.Overlaps(work.Reach))
                continue;
            yield return why switch
            {
                Exclusion.SameTrack => $"{Dated(placed)} has the same track",
                Exclusion.SameStation => $"{Dated(placed)} has the station's other tracks",
                Exclusion.Diversion => $"with {Dated(placed)} it would close a line and its diversion",
                _ => $"it must not overlap {Dated(placed)}",
            };
        }
        List<string> busyWith = [.. Placed(rules.CrewMates(work)).Select(Dated)];
        if (busyWith.Count > 0)
            yield return $"crew {work.Crew!.Name} is at {Words.List(busyWith, 4)}";

        IEnumerable<Placement> Placed(IEnumerable<Work> works) => works.Select(diary.Find).OfType<Placement>();

        static string Dated(Placement placement) => $"{placement.Work.Id} ({placement.Extent})";
    }
}
