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
                    Of(revised, train.Index, IsCancelled(plan, MemberOf(train.Index))) with
                    {
                        Closures = [.. causes[MemberOf(train.Index)].Order().Select(c => at.Problem.Closures[c].Id)],
                    }
                )
                .Where(effect =>
                    effect.Delay > Duration.Zero
                    || effect.Advance > Duration.Zero
                    || effect.TrackChanges > 0
                    || effect.Cancelled
                    || effect.Gaps.Count > 0
                ),
        ];

        int MemberOf(int train) => at.MemberOf[at.TrainStart[train]];
    }

    private static bool IsCancelled(Plan plan, int member) =>
        Array.Exists(plan.At.Members[member].Omissions, o => plan.Omitted[o] && plan.At.Omissions[o].Cancels);

    /// <summary>The cost is counted afresh from the rows, so that the solver's own figure can be held against it.</summary>
    private static TrainEffect Of(RevisedTimetable revised, int index, bool paysPenalty)
    {
        Train train = revised.Planned.Trains[index];
        var rows = revised.Calls[index];
        List<Duration> shifts =
        [
            .. Enumerable.Range(0, rows.Count).Where(i => !rows[i].Cancelled).Select(i => revised.Shift(index, i)),
        ];
        List<(int First, int Last)> parts = [(0, 0), .. revised.Parts(index), (rows.Count - 1, rows.Count - 1)];
        Duration penalty = paysPenalty
            ? RescheduleProblem.Penalty(train)
            : RescheduleProblem.StationPenalty(train) * (rows.Count - shifts.Count);
        return new TrainEffect(train)
        {
            Cost = train.Weight * (penalty.Seconds + shifts.Sum(shift => Math.Abs(shift.Seconds))),
            Delay = shifts.Append(Duration.Zero).Max(),
            Advance = -shifts.Append(Duration.Zero).Min(),
            TrackChanges = revised.Planned.Legs(train).Count(leg => rows[leg.Index].Track != leg.Track),
            Cancelled = shifts.Count == 0,
            Gaps =
            [
                .. parts
                    .Zip(parts.Skip(1), (before, after) => (From: before.Last, To: after.First))
                    .Where(gap => gap.From < gap.To),
            ],
        };
    }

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
