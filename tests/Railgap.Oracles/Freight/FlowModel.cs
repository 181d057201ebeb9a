using Google.OrTools.Sat;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Oracles.Freight;

/// <summary>
/// The benchmark's baseline: a unit flow for each train over the slot-to-slot connections that it can reach and leave
/// in time, solved by CP-SAT. It runs every train, in whole seconds, with no closures, station capacity or fixed
/// routes.
/// </summary>
internal static class FlowModel
{
    public static decimal? Solve(FreightProblem problem, CostWeights weights, int workers)
    {
        var model = new CpModel();
        var leaving = problem.Slots.ToLookup(slot => slot.From);
        List<(Slot Slot, BoolVar Used)> uses = [];
        LinearExprBuilder cost = LinearExpr.NewBuilder();
        foreach (FreightTrain train in problem.Trains)
        {
            var arcs = Connections(train, leaving)
                .Select(arc => (arc.Before, arc.After, Used: model.NewBoolVar("")))
                .ToList();
            var (firsts, lasts) = (
                arcs.FindAll(arc => arc.Before is null),
                arcs.FindAll(arc => arc.After.To == train.To)
            );
            var onward = arcs.ToLookup(arc => arc.Before?.Id, arc => arc.Used);
            model.AddExactlyOne(firsts.Select(arc => arc.Used));
            var arrivals = arcs.Where(arc => arc.After.To != train.To).GroupBy(arc => arc.After.Id, arc => arc.Used);
            foreach (var into in arrivals)
                model.Add(LinearExpr.Sum(into) == LinearExpr.Sum(onward[into.Key]));
            foreach (var visits in arcs.GroupBy(arc => arc.After.To, arc => arc.Used))
                model.AddAtMostOne(visits);
            if (train.MaxLegs is { } legs)
                model.Add(LinearExpr.Sum(arcs.Select(arc => arc.Used)) <= legs);
            if (train.MaxTravel is { } travel)
                model.Add(
                    LinearExpr.Sum(lasts.Select(arc => arc.Used * (long)arc.After.Arrival.Seconds))
                        - LinearExpr.Sum(firsts.Select(arc => arc.Used * (long)arc.After.Departure.Seconds))
                        <= (long)travel.Seconds
                );
            foreach (var (before, after, used) in arcs)
            {
                decimal standing = before is null
                    ? weights.Waiting * (after.Departure - train.Ready).Seconds
                    : weights.Stopping * (after.Departure - before.Arrival).Seconds;
                cost.AddTerm(used, PaperMilp.Thousandths(standing + weights.Running * after.Span.Length.Seconds));
                uses.Add((after, used));
            }
        }
        foreach (var users in uses.GroupBy(use => use.Slot.Id, use => use.Used))
            model.AddAtMostOne(users);
        model.Minimize(cost);
        // With few workers, CP-SAT's default strategy leaves out most of the linear relaxation and takes many times as
        // long.
        return PaperMilp.Optimum(model, workers, "subsolvers:\"max_lp\"") / 1000m;
    }

    /// <summary>Each slot with the one before it, or with null at the origin.</summary>
    private static List<(Slot? Before, Slot After)> Connections(FreightTrain train, ILookup<string, Slot> leaving)
    {
        Time? lastArrival = train.Ready + train.MaxWait + train.MaxTravel;
        List<(Slot? Before, Slot After)> arcs =
        [
            .. leaving[train.From]
                .Where(slot => slot.Departure >= train.Ready && !(slot.Departure - train.Ready > train.MaxWait))
                .Select(slot => ((Slot?)null, slot)),
        ];
        HashSet<string> reached = [];
        for (int i = 0; i < arcs.Count; i++)
        {
            Slot slot = arcs[i].After;
            if (slot.To == train.To || !reached.Add(slot.Id))
                continue;
            var (least, most) = train.StopAfter(slot);
            arcs.AddRange(
                leaving[slot.To]
                    .Where(next =>
                        next.Departure >= slot.Arrival + (least ?? Duration.Zero)
                        && !(next.Departure - slot.Arrival > most)
                        && next.To != train.From
                        && next.To != slot.From
                        && !(next.Arrival > lastArrival)
                    )
                    .Select(next => ((Slot?)slot, next))
            );
        }
        HashSet<string?> leadsOn = [];
        foreach (var (before, after) in arcs.OrderByDescending(arc => arc.After.Departure))
        {
            if (after.To == train.To || leadsOn.Contains(after.Id))
                leadsOn.Add(before?.Id);
        }
        return arcs.FindAll(arc => arc.After.To == train.To || leadsOn.Contains(arc.After.Id));
    }
}
