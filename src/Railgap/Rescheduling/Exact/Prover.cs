using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Exact;

/// <summary>Drives a <see cref="Relaxation"/> of the whole problem against the incumbent: first for the delay, then for the tie-breaks.</summary>
internal sealed class Prover(Instance at, Incumbent incumbent, Random random, Action boundRose)
{
    private static readonly TimeSpan FirstAttempt = TimeSpan.FromMilliseconds(25);

    private readonly Relaxation _relaxation = new(at, Enumerable.Range(0, at.Members.Length), random);
    private long _bound;
    private bool _breaksTies,
        _isBest;

    /// <summary>A delay that no plan is below.</summary>
    public long Bound => Interlocked.Read(ref _bound);

    /// <summary>The incumbent is best, its tie-breaks included, or there is no plan.</summary>
    public bool IsFinished => _isBest || Impossible is not null;

    /// <summary>Members that have no plan even on their own; null until some are found.</summary>
    public int[]? Impossible => _relaxation.Impossible;

    /// <summary>Works until <paramref name="slice"/> has passed, but finishes the attempt that is under way.</summary>
    public void Run(Deadline slice, Deadline end)
    {
        while (!IsFinished && !slice.HasPassed)
        {
            Plan? known = incumbent.Copy();
            if (!_breaksTies && known is not null && known.TotalCost().Delay <= Bound)
            {
                (_breaksTies, _isBest) = (true, known.TotalCost().Untidiness == 0);
                _relaxation.Reopen();
            }
            if (_isBest)
                return;

            var target = new Target(known, _breaksTies);
            if (_relaxation.Next(target) is { } group)
            {
                Attempt(group, target, end);
            }
            else if (Impossible is null)
            {
                incumbent.Offer(_relaxation.Plan, isValid: true);
                _isBest = _breaksTies;
            }
        }
    }

    private void Attempt(Group group, Target target, Deadline end)
    {
        Verdict verdict = _relaxation.Attempt(group, target, FirstAttempt, end);
        if (verdict is Verdict.Solved or Verdict.Placed)
            incumbent.Offer(_relaxation.Plan, isValid: false);
        // With no plan at all yet, any plan for a group is worth building on.
        if (verdict == Verdict.Placed && target.Known is null)
        {
            group.IsPlaced = true;
            if (!_relaxation.HasClashes)
                incumbent.Offer(_relaxation.Plan, isValid: true);
        }

        long bound = _relaxation.Bound;
        if (bound > Interlocked.Exchange(ref _bound, bound))
            boundRose();
    }
}
