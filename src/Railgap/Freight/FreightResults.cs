using Railgap.Freight.Chains;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Turns what a freight search ends with into a result.</summary>
internal static class FreightResults
{
    public static FreightResult NoPlan(FreightProblem problem, Status status, string reason) =>
        new()
        {
            Status = status,
            Reasons = [reason],
            PlacedBound = status == Status.Infeasible ? 0 : problem.Trains.Count,
            Unplaced = [.. problem.Trains.Select(train => new UnplacedTrain(train, reason))],
        };

    /// <param name="catalogue">The problem.</param>
    /// <param name="found">The trains that run, in any order.</param>
    /// <param name="starts">Of the catalogue's movable closures.</param>
    /// <param name="weights">What the paths cost.</param>
    /// <param name="placedBound">A number of trains that no plan can exceed.</param>
    /// <param name="costBound">A cost that no plan with as many trains can beat.</param>
    /// <exception cref="OperationCanceledException">No train runs, but only because the search was stopped.</exception>
    public static FreightResult Plan(
        SlotCatalogue catalogue,
        IEnumerable<FreightPath> found,
        Time[] starts,
        CostWeights weights,
        int placedBound,
        decimal costBound
    )
    {
        FreightProblem problem = catalogue.Problem;
        var byTrain = found.ToDictionary(path => path.Train.Id);
        var placed = catalogue.Movable.Zip(starts, (works, start) => works.Closure.FixedAt(start));
        var placedById = placed.ToDictionary(closure => closure.Id);
        var result = new FreightResult
        {
            Paths = [.. problem.Trains.Select(train => byTrain.GetValueOrDefault(train.Id)).OfType<FreightPath>()],
            PlacedBound = placedBound,
            Closures = [.. problem.Closures.Select(closure => placedById.GetValueOrDefault(closure.Id, closure))],
        };

        bool allRun = result.Paths.Count == problem.Trains.Count;
        if (!allRun && result.Paths.Count == 0)
            return placedBound == 0
                ? result with
                {
                    Status = Status.Infeasible,
                }
                : throw new OperationCanceledException();
        decimal cost = result.Paths.Sum(weights.CostOf);
        Status status = allRun && cost == costBound ? Status.Optimal : Status.Feasible;
        return result with { Status = status, Objective = cost, Bound = costBound };
    }

    public static List<SectionUse> UseBySection(FreightProblem problem, FreightResult result)
    {
        Network network = problem.Network;
        var takenBefore = problem.Slots.Where(slot => slot.TakenBy is not null);
        HashSet<string> used =
        [
            .. result.Paths.SelectMany(path => path.Slots).Concat(takenBefore).Select(slot => slot.Id),
        ];
        var closures = result.Closures.Count > 0 ? result.Closures : problem.Closures;
        var byWay = problem.Slots.ToLookup(slot => (slot.From, slot.To));
        return
        [
            .. from section in network.Sections
            from way in new[] { (section.From, section.To), (From: section.To, To: section.From) }
            where byWay.Contains(way)
            let slots = byWay[way]
            let usedCount = slots.Count(slot => used.Contains(slot.Id))
            let closedCount = slots.Count(slot => !used.Contains(slot.Id) && slot.IsClosed(closures, network))
            select new SectionUse(section.Id, way.From, way.To, slots.Count(), usedCount, closedCount),
        ];
    }
}
