using Railgap.Checking;
using Railgap.Freight.Chains;
using Railgap.Freight.Search;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Counts the further trains of one kind that fit beside a plan.</summary>
internal static class SpareCounter
{
    /// <summary>Only the number of trains counts. These weights merely prefer short journeys.</summary>
    private static readonly CostWeights TravelTime = new(running: 1, stopping: 1, waiting: 0);

    public static SpareCapacity Count(
        FreightProblem problem,
        FreightResult plan,
        FreightTrain kind,
        FreightOptions options,
        CancellationToken cancellation
    )
    {
        using var deadline = new Deadline(options.TimeLimit, cancellation);
        FreightProblem rest = Beside(problem, plan, kind);
        try
        {
            var catalogue = new SlotCatalogue(rest);
            var costs = new IntegerCosts(TravelTime, rest);
            var allocation = new AllocationProblem(
                catalogue,
                rest.Trains,
                costs,
                catalogue.Room,
                options,
                deadline.Token
            );
            FreightIncumbent found = new IndependenceDetection(allocation, starts: [], FreightAim.Count).Run(deadline);
            List<FreightPath> paths = [.. allocation.PathsOf(found.Best)];
            PlanGuard.Ensure(FreightChecker.Check(rest, paths, rest.Closures));
            return new SpareCapacity(kind, paths, allocation.TrainCount - found.LeftOutBound);
        }
        catch (OperationCanceledException)
        {
            return new SpareCapacity(kind, [], rest.Trains.Count);
        }
    }

    /// <summary>
    /// The slots that the plan leaves, with one request for each departure that the kind could take. That spares the
    /// search from telling equal trains apart.
    /// </summary>
    private static FreightProblem Beside(FreightProblem problem, FreightResult plan, FreightTrain kind)
    {
        HashSet<string> used = [.. plan.Paths.SelectMany(path => path.Slots).Select(slot => slot.Id)];
        List<Slot> free = [.. problem.Slots.Where(slot => slot.TakenBy is null && !used.Contains(slot.Id))];
        var freightTrains = plan.Paths.Select(path => path.ToTrain());
        var timetable = new Timetable(problem.Network, problem.Timetable.Trains.Concat(freightTrains));

        var departures = free.Where(CanStartOn).Select(slot => slot.Departure).Order();
        var names = Enumerable.Range(1, int.MaxValue - 1).Select(number => $"{kind.Id}/{number}");
        var requests = departures.Zip(names.Where(name => !timetable.HasTrain(name)), Request);
        return new FreightProblem(timetable, free, requests, plan.Closures);

        bool CanStartOn(Slot slot) =>
            slot.From == kind.From && slot.Departure >= kind.Ready && !(slot.Departure - kind.Ready > kind.MaxWait);

        FreightTrain Request(Time departure, string name) =>
            kind with
            {
                Id = name,
                Ready = departure,
                MaxWait = Duration.Zero,
            };
    }
}
