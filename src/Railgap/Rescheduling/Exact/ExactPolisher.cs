using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// Replans a few trains exactly among the others. The annealer takes the earliest times that fit an order, so this is
/// what finds the right amount of early running.
/// </summary>
internal sealed class ExactPolisher(Incumbent incumbent, Random random)
{
    private static readonly TimeSpan Attempt = TimeSpan.FromMilliseconds(300);

    private int _size = 4;

    public void Run(Deadline slice, Deadline end)
    {
        List<int> events = [];
        while (!slice.HasPassed && incumbent.Copy() is { } best && Workshop.From(best, random, end) is { } shop)
        {
            Instance at = best.At;
            int[] disturbed =
            [
                .. Enumerable
                    .Range(0, at.Members.Length)
                    .Where(m => !at.Members[m].IsClosure && best.CostOf(m).Delay > 0),
            ];
            if (disturbed.Length == 0)
                return;
            new Neighbours(shop).Around(disturbed[random.Next(disturbed.Length)], _size, events);
            int[] members = [.. events.Select(e => at.MemberOf[e])];
            if (!Array.Exists(members, m => at.Members[m].MayRunEarly))
                continue;

            Plan plan = best.Copy();
            var target = new Target(best);
            using Deadline attempt = end.Within(Attempt);
            Verdict verdict = new ExactSolver(plan, members, target).Solve(target, random.Next(), attempt);
            if (verdict is Verdict.Solved or Verdict.Placed)
                incumbent.Offer(plan, isValid: true);
            _size = Math.Clamp(_size + (verdict is Verdict.Solved or Verdict.Confirmed ? 1 : -2), 2, 12);
        }
    }
}
