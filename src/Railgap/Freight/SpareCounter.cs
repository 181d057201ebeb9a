using Railgap.Checking;
using Railgap.Freight.Routing;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Counts the further trains of one kind that fit beside a plan.</summary>
internal static class SpareCounter
{
    public static SpareCapacity Count(
        FreightProblem problem,
        FreightResult plan,
        FreightTrain kind,
        FreightOptions options,
        CancellationToken cancellation
    )
    {
        using var deadline = new Deadline(options.TimeLimit, cancellation);
        HashSet<string> used = [.. plan.Paths.SelectMany(path => path.Slots).Select(slot => slot.Id)];
        List<Slot> free = [.. problem.Slots.Where(slot => slot.TakenBy is null && !used.Contains(slot.Id))];
        var timetable = new Timetable(
            problem.Network,
            problem.Timetable.Trains.Concat(plan.Paths.Select(path => path.ToTrain()))
        );
        var names = Enumerable
            .Range(1, int.MaxValue - 1)
            .Select(number => $"{kind.Id}/{number}")
            .Where(name => !timetable.HasTrain(name));
        // One candidate for each departure, which spares the search from telling equal trains apart.
        var departures = free.Where(slot =>
                slot.From == kind.From && slot.Departure >= kind.Ready && !(slot.Departure - kind.Ready > kind.MaxWait)
            )
            .Select(slot => slot.Departure)
            .Order();
        var rest = new FreightProblem(
            timetable,
            free,
            departures.Zip(names, (departure, name) =>
                kind with
                {
                    Id = name,
                    Ready = departure,
                    MaxWait = Duration.Zero,
                }
            ),
            plan.Closures
        );
        try
        {
            var catalogue = new Catalogue(rest);
            var contest = new Contest(
                catalogue,
                rest.Trains,
                new Tariff(new CostWeights(1, 1, 0), rest),
                catalogue.Room,
                options,
                deadline.Token
            );
            var search = new GroupSearch(contest, [], Aim.Count).Run(deadline);
            List<FreightPath> paths = [.. contest.PathsOf(search.Best)];
            PlanGuard.Ensure(FreightChecker.Check(rest, paths, rest.Closures));
            return new SpareCapacity(kind, paths, contest.Trains - search.LeftOutBound);
        }
        catch (OperationCanceledException)
        {
            return new SpareCapacity(kind, [], rest.Trains.Count);
        }
    }
}
