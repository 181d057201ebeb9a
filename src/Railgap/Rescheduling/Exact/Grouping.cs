using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Which members are solved together. Groups grow in stages, because a group that turns out too hard keeps the sum of
/// its parts' bounds, and that is better the larger the parts were.
/// </summary>
internal sealed class Grouping(Instance at)
{
    private const int Growth = 3;

    private readonly Dictionary<int, int[]> _inReach = [];

    /// <summary>Each member's group; null while it has had no clash.</summary>
    private readonly Group?[] _groupOf = new Group?[at.Members.Length];
    private int _largest = 1;

    public List<Group> All { get; } = [];

    /// <summary>Forms at least one new group, from the members of each clash, as far as the present stage allows.</summary>
    public void Join(List<int[]> clashes)
    {
        List<int[]> wanted =
        [
            .. clashes
                .DistinctBy(members => string.Join(' ', members))
                .Select(members => members.SelectMany(Along).Distinct().ToArray())
                .OrderBy(members => members.Length),
        ];
        while (wanted[0].Length > _largest)
            _largest *= Growth;

        var joined = new Dictionary<int, int[]>();
        foreach (int[] members in wanted.TakeWhile(members => members.Length <= _largest))
        {
            int[] union =
            [
                .. members.SelectMany(member => joined.GetValueOrDefault(member, [member])).Distinct().Order(),
            ];
            foreach (int member in union.Length <= _largest ? union : [])
                joined[member] = union;
        }
        foreach (int[] members in joined.Values.Distinct())
            Form(members);
    }

    /// <summary>A closure that may move would dodge the trains in its group, so it starts out with all that it can meet.</summary>
    private IEnumerable<int> Along(int member)
    {
        if (_groupOf[member] is { } group)
            return group.Members;
        if (!at.Members[member].IsClosure)
            return [member];
        if (!_inReach.TryGetValue(member, out int[]? trains))
            _inReach[member] = trains = [
                .. ClosureStarts.LegsInReach(at, member).Select(meeting => at.MemberOf[meeting.Leg]).Distinct(),
            ];
        return trains.SelectMany(Along).Prepend(member);
    }

    private void Form(int[] members)
    {
        List<Group> parts = [.. members.Select(member => _groupOf[member]).OfType<Group>().Distinct()];
        var group = new Group(members, parts.Sum(part => part.Bound));
        All.RemoveAll(parts.Contains);
        All.Add(group);
        foreach (int member in members)
            _groupOf[member] = group;
    }
}
