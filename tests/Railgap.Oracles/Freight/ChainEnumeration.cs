using Google.OrTools.Sat;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Oracles.Freight;

/// <summary>
/// Every rule, for small cases: lists all of each train's chains, and lets CP-SAT choose among them and start the
/// closures.
/// </summary>
internal static class ChainEnumeration
{
    /// <summary>
    /// The most trains and their least cost; null when the closures cannot start. The timetable must have no conflicts
    /// of its own.
    /// </summary>
    public static (int Placed, decimal Cost)? Solve(FreightProblem problem, CostWeights weights)
    {
        var model = new CpModel();
        var options = problem
            .Trains.SelectMany(train => Chains(problem, train, []))
            .Select(path => (Path: path, Chosen: model.NewBoolVar("")))
            .ToList();
        foreach (var train in options.GroupBy(option => option.Path.Train.Id, option => option.Chosen))
            model.AddAtMostOne(train);
        var starts = problem.Closures.ToDictionary(
            closure => closure.Id,
            closure => model.NewIntVar(closure.EarliestStart.Milliseconds, closure.LatestStart.Milliseconds, "")
        );
        foreach (Slot slot in problem.Slots)
        {
            BoolVar used = model.NewBoolVar("");
            model.Add(
                LinearExpr.Sum(
                    options.Where(option => option.Path.Slots.Contains(slot)).Select(option => option.Chosen)
                ) == used
            );
            string section = slot.SectionIn(problem.Network).Id;
            var barring = problem.Closures.Where(c =>
                c.Closes(section, slot.TrackIn(problem.Network))
                || (c.ExtraRun > Duration.Zero && c.Tracks.Any(t => t.Section == section))
            );
            foreach (Closure closure in barring)
                model.AddNoOverlap([.. Works(closure), During(slot.Span, used)]);
        }
        foreach (Closure closure in problem.Closures)
        {
            var closedLegs = problem
                .Timetable.Legs()
                .Where(leg => !closure.IsFixed && closure.Closes(leg.Section.Id, leg.Track));
            foreach (Leg leg in closedLegs)
                model.AddNoOverlap([.. Works(closure), During(leg.Span, model.TrueLiteral())]);
            var others = problem.Closures.Where(other => other != closure && !(other.IsFixed && closure.IsFixed));
            foreach (Closure other in others)
            {
                if (closure.SharesTrackWith(other) || closure.NotWith.Contains(other.Id))
                    model.AddNoOverlap([.. Works(closure), .. Works(other)]);
                if (closure.After.Contains(other.Id))
                    model.Add(Works(closure)[0].StartExpr() >= Works(other)[^1].EndExpr());
            }
        }
        var trains = options
            .Select(option => (Train: option.Path.ToTrain(), Runs: (ILiteral)option.Chosen))
            .Concat(problem.Timetable.Trains.Select(train => (Train: train, Runs: model.TrueLiteral())))
            .ToList();
        foreach (Station station in problem.Network.Stations.Where(station => station.Capacity is not null))
        {
            var holds = trains
                .SelectMany(t =>
                    t.Train.Calls.Where(call => call.Station == station.Id)
                        .Select(call =>
                            During(new Interval(call.Arrival, call.Departure + Duration.FromSeconds(1)), t.Runs)
                        )
                )
                .Concat(
                    problem.Closures.SelectMany(closure =>
                        closure.StationTracks.Where(id => id == station.Id).SelectMany(_ => Works(closure))
                    )
                )
                .ToList();
            model.AddCumulative(station.Capacity!.Value).AddDemands(holds, holds.Select(_ => 1));
        }

        LinearExpr count = LinearExpr.Sum(options.Select(option => option.Chosen));
        model.Maximize(count);
        if (PaperMilp.Optimum(model, parameters: "linearization_level:2") is not { } placed)
            return null;
        model.Add(count == placed);
        model.Minimize(
            LinearExpr.WeightedSum(
                options.Select(option => option.Chosen),
                options.Select(option => (long)(Cost(option.Path, weights) * 1_000_000))
            )
        );
        return ((int)placed, PaperMilp.Optimum(model, parameters: "linearization_level:2")!.Value / 1_000_000m);

        IntervalVar During(Interval span, ILiteral present) =>
            model.NewOptionalFixedSizeIntervalVar(
                LinearExpr.Constant(span.Start.Milliseconds),
                span.Length.Milliseconds,
                present,
                ""
            );
        List<IntervalVar> Works(Closure closure) =>
            [
                .. closure.Days.Select(day =>
                    model.NewFixedSizeIntervalVar(
                        starts[closure.Id] + day * 86_400_000L,
                        closure.Duration.Milliseconds,
                        ""
                    )
                ),
            ];
    }

    private static decimal Cost(FreightPath path, CostWeights weights) =>
        weights.Waiting * (path.Slots[0].Departure - path.Train.Ready).Seconds
        + path.Slots.Sum(slot => weights.Running * slot.Span.Length.Seconds)
        + path.Slots.Zip(path.Slots.Skip(1))
            .Sum(pair => weights.Stopping * (pair.Second.Departure - pair.First.Arrival).Seconds);

    private static IEnumerable<FreightPath> Chains(FreightProblem problem, FreightTrain train, List<Slot> soFar)
    {
        bool isPastLimits =
            soFar.Count > train.MaxLegs
            || (soFar.Count > 0 && soFar[^1].Arrival - soFar[0].Departure > train.MaxTravel);
        if (isPastLimits)
            return [];
        if (soFar.Count > 0 && soFar[^1].To == train.To)
            return train.Via?.SequenceEqual(soFar.Skip(1).Select(slot => slot.From)) == false
                ? []
                : [new FreightPath(train, soFar)];
        var (station, since, (least, most)) = soFar is [.., var last]
            ? (last.To, last.Arrival, train.StopAfter(last))
            : (train.From, train.Ready, new StopLimit(null, train.MaxWait));
        return problem
            .Slots.Where(slot =>
                slot.From == station
                && slot.Departure - since >= (least ?? Duration.Zero)
                && !(slot.Departure - since > most)
                && soFar.All(before => before.From != slot.To)
            )
            .SelectMany(slot => Chains(problem, train, [.. soFar, slot]));
    }
}
