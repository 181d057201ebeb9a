using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;
using static Railgap.Rescheduling.Search.SearchParameters;

namespace Railgap.Rescheduling.Bounds;

/// <summary>Raises the bound, by turns with <see cref="GroupProof"/> and <see cref="ProgrammeProof"/>.</summary>
internal sealed class Prover(SearchContext context) : Worker(context)
{
    private const int GroupGrowth = 4;

    /// <summary>
    /// While the groups lead, they get this many times the programme's work. It starts low and may overtake them.
    /// </summary>
    private const int GroupLead = 2;

    private long _groupBound;
    private long _programmeBound;

    public long Bound => Math.Max(_groupBound, _programmeBound);

    /// <summary>Jobs that have no plan even on their own, beside the fixed closures.</summary>
    public IReadOnlyList<Job>? Impossible { get; private set; }

    /// <summary>Ends only with a plan that is best in every respect, or with the proof that there is none.</summary>
    protected override IEnumerable<Pause> Run()
    {
        using IEnumerator<Pause> groups = ByGroups().GetEnumerator();
        using IEnumerator<Pause> programme = ByProgramme().GetEnumerator();
        bool hasProgramme = !Context.Graph.MayRunEarly;
        long groupSteps = 0;
        while (true)
        {
            long began = Work.Steps;
            long programmeSteps = began - groupSteps;
            bool isProgrammesTurn =
                _groupBound > _programmeBound
                    ? programmeSteps * GroupLead < groupSteps
                    : programmeSteps < groupSteps * Tuning.LeaderShare;
            if (hasProgramme && isProgrammesTurn && Best?.Cost.Delay > Bound)
                hasProgramme = programme.MoveNext();
            else if (groups.MoveNext())
                groupSteps += Work.Steps - began;
            else
                yield break;
            yield return default;
        }
    }

    private IEnumerable<Pause> ByGroups()
    {
        for (
            long steps = Tuning.FirstStepsPerGroup;
            ;
            steps = Math.Min(EventGraph.Never / GroupGrowth, GroupGrowth * steps)
        )
        {
            var proof = new GroupProof(Context, Schedule, steps);
            foreach (Pause pause in proof.Run(() => Best))
            {
                _groupBound = Math.Max(_groupBound, proof.Bound);
                yield return pause;
            }
            Offer(proof.Optimum);
            Impossible = proof.Impossible;
            if (Impossible is not null || (proof.Optimum is not null && proof.HasFewestChanges))
                yield break;
            yield return default;
        }
    }

    /// <summary>If the parts are all proven and a gap remains, they affect each other after all.</summary>
    private IEnumerable<Pause> ByProgramme()
    {
        var schedule = new Schedule(Context.Graph, Work);
        foreach (bool isOnePart in (bool[])[false, true])
        {
            var proof = new ProgrammeProof(Context, schedule);
            foreach (Pause pause in proof.Run(() => Best!, isOnePart).Append(default))
            {
                _programmeBound = Math.Max(_programmeBound, proof.Bound);
                yield return pause;
            }
        }
    }
}
