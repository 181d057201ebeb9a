using Railgap.Programmes.Traffic;

namespace Railgap.Programmes.Plans;

/// <summary>The plans made so far in one run. A group that comes up again is not even built again.</summary>
internal sealed class PlanPool(
    ProgrammeProblem problem,
    IReadOnlyDictionary<Work, WorkTraffic> traffic,
    IBatchSolver solver,
    CancellationToken cancellation
)
{
    private readonly Dictionary<WorkGroup, GroupPlan> _plans = new(new SameGroup());

    /// <summary>A plan for each group, in order.</summary>
    public IReadOnlyList<GroupPlan> Solve(string stage, IReadOnlyList<WorkGroup> groups)
    {
        List<WorkGroup> unsolved = [.. groups.Where(group => !_plans.ContainsKey(group))];
        var problems = unsolved.ConvertAll<Func<LocalProblem>>(group =>
            () => new LocalProblem(problem, traffic, group)
        );
        var records = unsolved.Count == 0 ? [] : solver.Solve(stage, problems, cancellation);
        foreach (var (index, group) in unsolved.Index())
            _plans[group] = new GroupPlan(group, records[index], problems[index]);
        return [.. groups.Select(group => _plans[group] with { Group = group })];
    }

    private sealed class SameGroup : IEqualityComparer<WorkGroup>
    {
        public bool Equals(WorkGroup? x, WorkGroup? y) =>
            x!.Placements.SequenceEqual(y!.Placements) && x.FurtherTrains.SetEquals(y.FurtherTrains);

        public int GetHashCode(WorkGroup group) => HashCode.Combine(group.Placements[0], group.Placements.Count);
    }
}
