using Railgap.Model;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling;

/// <summary>Works out what a plan does to each train, and because of which closure.</summary>
internal static class Effects
{
    public static IReadOnlyList<TrainEffect> Of(Plan plan, RevisedTimetable revised)
    {
        Instance at = plan.At;
        var causes = Causes(plan);
        return
        [
            .. revised
                .Planned.Trains.Index()
                .Where(train => causes.ContainsKey(MemberOf(train.Index)))
                .Select(train =>
                    TrainEffect.Of(revised, train.Index, IsCancelled(plan, MemberOf(train.Index))) with
                    {
                        Closures = [.. causes[MemberOf(train.Index)].Order().Select(c => at.Problem.Closures[c].Id)],
                    }
                )
                .Where(effect => effect.IsChanged),
        ];

        int MemberOf(int train) => at.MemberOf[at.TrainStart[train]];
    }

    private static bool IsCancelled(Plan plan, int member) =>
        Array.Exists(plan.At.Members[member].Omissions, o => plan.Omitted[o] && plan.At.Omissions[o].Cancels);

    /// <summary>For each disturbed member, the closures that it meets, or else those of the nearest trains in its way that meet one.</summary>
    private static Dictionary<int, HashSet<int>> Causes(Plan plan)
    {
        Instance at = plan.At;
        var planned = new Plan(at);
        Plan trial = plan.Copy();
        var finder = new ClashFinder(trial);
        List<int> parties = [];
        var inTheWay = new Dictionary<int, HashSet<int>>();
        foreach (
            int member in Enumerable
                .Range(0, at.Members.Length)
                .Where(m => !at.Members[m].IsClosure && !plan.Agrees(planned, m))
        )
        {
            HashSet<int> others = inTheWay[member] = [];
            // Both at its planned times and a moment before its new ones, a train runs into what holds it back.
            foreach (bool asPlanned in (bool[])[true, false])
            {
                trial.Take(asPlanned ? planned : plan, member);
                for (int e = at.Members[member].First; e < at.Members[member].End && !asPlanned; e++)
                    trial.Time[e] -= Math.Sign(plan.Time[e] - at.Planned[e]);
                trial.ExtendReach(member);
                foreach (Clash clash in finder.All(member))
                {
                    finder.Parties(clash, parties);
                    others.UnionWith(parties.Select(e => at.MemberOf[e]));
                }
            }
            trial.Take(plan, member);
        }

        var causes = inTheWay.ToDictionary(
            train => train.Key,
            train =>
                train.Value.Where(m => at.Members[m].IsClosure).Select(m => at.OwnerOf[at.Members[m].First]).ToHashSet()
        );
        while (true)
        {
            var reached = causes
                .Where(train => train.Value.Count == 0)
                .Select(train =>
                    (
                        train.Key,
                        Closures: inTheWay[train.Key]
                            .Where(causes.ContainsKey)
                            .SelectMany(other => causes[other])
                            .ToHashSet()
                    )
                )
                .Where(train => train.Closures.Count > 0)
                .ToList();
            if (reached.Count == 0)
                return causes;
            foreach (var (member, closures) in reached)
                causes[member] = closures;
        }
    }
}
