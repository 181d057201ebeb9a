using Railgap.Checking;
using Railgap.Programmes.Traffic;
using Railgap.Solving;

namespace Railgap.Programmes.Plans;

/// <summary>
/// Makes plans that all hold at once. Works that disturb the same train get one plan. A plan that proves to reach
/// further trains is made again with them, and two plans that get in each other's way become one.
/// </summary>
internal sealed class JointPlanner(
    DatedTimetable timetable,
    IReadOnlyDictionary<Work, WorkTraffic> traffic,
    PlanPool pool,
    CancellationToken cancellation
)
{
    /// <summary>The plans that hold, and the groups for which none was found.</summary>
    public (List<AppliedPlan> Plans, List<GroupPlan> Failures) Plan(IReadOnlyList<Placement> placements)
    {
        List<AppliedPlan> plans = [];
        List<GroupPlan> failures = [];
        List<WorkGroup> unsolved = [.. SharingTrains(placements)];
        while (unsolved.Count > 0)
        {
            var solved = pool.Solve("Planning works together", unsolved);
            failures.AddRange(solved.Where(plan => plan.Cost is null));
            var found = solved.Where(plan => plan.Cost is not null);
            int firstNew = plans.Count;
            plans.AddRange(InParallel(found).Select(plan => plan.Apply(timetable.Network)));

            // A train that a withdrawn plan had moved is back in its place, so at the end all plans are checked again.
            unsolved = Withdraw(plans, failures, checkFrom: firstNew);
            if (unsolved.Count == 0 && firstNew > 0)
                unsolved = Withdraw(plans, failures, checkFrom: 0);
        }
        return (plans, failures);
    }

    private IEnumerable<WorkGroup> SharingTrains(IReadOnlyList<Placement> placements)
    {
        var groups = new Partition(placements.Count);
        var firstInPossession = new Dictionary<Work, int>();
        var firstToMeet = new Dictionary<DatedTrain, int>();
        foreach (var (index, placement) in placements.Index())
        {
            firstInPossession.TryAdd(placement.Possession, index);
            groups.Join(index, firstInPossession[placement.Possession]);
            var disturbed = placement.Spans.SelectMany(traffic[placement.Work].During).Where(met => met.IsDisturbed);
            foreach (DatedTrain train in disturbed.Select(encounter => encounter.Train))
            {
                firstToMeet.TryAdd(train, index);
                groups.Join(index, firstToMeet[train]);
            }
        }
        return groups.Sets().Select(set => new WorkGroup(set.Select(index => placements[index])));
    }

    /// <summary>
    /// Takes out the plans that do not hold beside the others, and gives the groups to solve instead.
    /// </summary>
    private List<WorkGroup> Withdraw(List<AppliedPlan> plans, List<GroupPlan> failures, int checkFrom)
    {
        var checker = new CombinedPlanChecker(timetable, plans);
        var indexes = Enumerable.Range(checkFrom, plans.Count - checkFrom);
        List<Interference> faults = [.. InParallel(indexes).Select(checker.Check).OfType<Interference>()];
        var together = new Partition(plans.Count);
        foreach (Interference fault in faults)
        {
            foreach (int other in fault.OtherPlans)
                together.Join(fault.Plan, other);
        }

        List<WorkGroup> unsolved = [];
        HashSet<int> withdrawn = [];
        var sets = Enumerable.Range(0, plans.Count).ToLookup(together.Root);
        foreach (var found in faults.GroupBy(fault => together.Root(fault.Plan)))
        {
            withdrawn.UnionWith(sets[found.Key]);
            List<GroupPlan> members = [.. sets[found.Key].Select(index => plans[index].Plan)];
            WorkGroup wider = Merge(members, found.SelectMany(fault => fault.FurtherTrains));
            if (wider.Widenings <= ProgrammeTuning.Widenings)
                unsolved.Add(wider);
            else
                failures.Add(GiveUp(members[0], found.First()));
        }
        List<AppliedPlan> kept = [.. plans.Where((_, index) => !withdrawn.Contains(index))];
        plans.Clear();
        plans.AddRange(kept);
        return unsolved;
    }

    private static WorkGroup Merge(List<GroupPlan> plans, IEnumerable<DatedTrain> furtherTrains) =>
        new(plans.SelectMany(plan => plan.Group.Placements))
        {
            FurtherTrains = plans.SelectMany(plan => plan.Group.FurtherTrains).Concat(furtherTrains).ToHashSet(),
            Widenings = plans.Count == 1 ? plans[0].Group.Widenings + 1 : 0,
        };

    private static GroupPlan GiveUp(GroupPlan plan, Interference fault)
    {
        string reason = $"Its delays keep spreading to further trains. {fault.Message}";
        return plan with { Record = new PlanRecord(Status.Unknown, null, null, null, [reason], []) };
    }

    private ParallelQuery<T> InParallel<T>(IEnumerable<T> items) =>
        items.AsParallel().AsOrdered().WithCancellation(cancellation);
}
