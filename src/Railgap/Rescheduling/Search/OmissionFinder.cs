using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Rescheduling.Search;

/// <summary>Lists the cancellations and short turns that a problem allows. Coupled trains take them together.</summary>
internal static class OmissionFinder
{
    public static Omission[] Find(Instance at)
    {
        Timetable timetable = at.Problem.Timetable;
        bool turning = timetable.Network.Stations.Any(station => station.AllowsTurning);
        List<Omission> omissions = [];
        foreach (var (m, member) in at.Members.Index().Where(member => !member.Item.IsClosure))
        {
            int[] trains = [.. at.OwnerOf[member.First..member.End].Distinct()];
            int[] legs =
            [
                .. Enumerable
                    .Range(member.First, member.End - member.First)
                    .Where(e => (e & 1) == 1 && !at.IsLastOfChain(e)),
            ];
            if (trains.All(train => timetable.Trains[train].CancelPenalty is not null))
            {
                long penalty = trains.Sum(train =>
                    at.Weight[at.TrainStart[train] + 1] * at.Units(timetable.Trains[train].CancelPenalty!.Value)
                );
                omissions.Add(new Omission(m, legs, Cancels: true) { Penalty = penalty });
            }
            if (turning && legs.Any(leg => MeetsWorks(at, leg)))
                omissions.AddRange(
                    Stretches(at, member, legs)
                        .Where(stretch => stretch.Any(leg => MeetsWorks(at, leg)) && !Parts(at, stretch))
                        .Select(stretch => new Omission(m, stretch, Cancels: false))
                );
        }
        return [.. omissions];
    }

    /// <summary>The legs, grouped from one turning station to the next and with the legs they are coupled to.</summary>
    private static IEnumerable<int[]> Stretches(Instance at, Member member, int[] legs)
    {
        Timetable timetable = at.Problem.Timetable;
        var sets = new Partition(member.End - member.First);
        foreach (int leg in legs)
        {
            sets.Join(leg - member.First, at.Mate[leg] - member.First);
            Call call = timetable.Trains[at.OwnerOf[leg]].Calls[(leg - at.TrainStart[at.OwnerOf[leg]]) / 2];
            if (!at.IsFirstOfChain(leg - 1) && !timetable.Network.Station(call.Station).AllowsTurning)
                sets.Join(leg - member.First, leg - 2 - member.First);
        }
        return legs.GroupBy(leg => sets.Root(leg - member.First)).Select(stretch => stretch.ToArray());
    }

    /// <summary>The leg is planned on a closure's section at a time when that closure can be under way.</summary>
    private static bool MeetsWorks(Instance at, int leg) =>
        at.ResourceOf[leg]
            ?.Blocks.Any(block => at.Earliest[block] < at.Planned[leg + 1] && at.Planned[leg] < at.Latest[block + 1])
        == true;

    /// <summary>Without the stretch, trains that join or split at its end would stand there uncoupled, on a track each.</summary>
    private static bool Parts(Instance at, int[] stretch)
    {
        foreach (int leg in stretch.Where(leg => at.Mate[leg] != leg))
        {
            HashSet<int> before = [],
                after = [];
            foreach (int mate in at.Mates(leg))
            {
                if (!at.IsFirstOfChain(mate - 1) && !stretch.Contains(mate - 2))
                    before.Add(Leader(mate - 2));
                if (!at.IsLastOfChain(mate + 2) && !stretch.Contains(mate + 2))
                    after.Add(Leader(mate + 2));
            }
            if (before.Count > 1 || after.Count > 1)
                return true;
        }
        return false;

        int Leader(int leg)
        {
            foreach (int mate in at.Mates(leg))
                leg = Math.Min(leg, mate);
            return leg;
        }
    }
}
