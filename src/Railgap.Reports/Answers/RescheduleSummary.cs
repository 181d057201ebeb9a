using System.Globalization;
using Railgap.Model;
using Railgap.Rescheduling;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

/// <summary>What <c>reschedule</c> tells a person.</summary>
internal static class RescheduleSummary
{
    private const int RowsShown = 10;

    public static string Of(RescheduleProblem problem, RescheduleResult result)
    {
        Network network = problem.Timetable.Network;
        string assumed = Lines(Assumptions.Of(problem));
        if (result.Timetable is null)
            return NoPlan(result) + assumed;
        var closures = ClosureEffect.For(result);
        string[] blocks =
        [
            Lines([Headline(network, result, closures), .. Totals(problem, result, closures), Cost(result)]) + assumed,
            Closures(network, closures),
            Trains(network, result),
            Diversions(network, result.Timetable),
            Buses(network, result),
            PlannedConflicts(result),
            Lines(RescheduleAdvice.For(problem, result)),
        ];
        return string.Join('\n', blocks.Where(block => block.Length > 0));
    }

    private static string Lines(params IEnumerable<string?> lines) =>
        string.Concat(lines.OfType<string>().Select(line => line + "\n"));

    private static string NoPlan(RescheduleResult result)
    {
        const string Remedy = "Loosen one of these limits, widen the closure's window, or allow --cancel or --turn-at.";
        var reasons = result.Reasons.Select(reason => $"  {reason}");
        return result.Status == Status.Infeasible
            ? Lines(["No plan exists.", .. reasons, Remedy])
            : Lines(["No plan was found, but none is ruled out.", .. reasons]);
    }

    private static string Headline(Network network, RescheduleResult result, IReadOnlyList<ClosureEffect> closures) =>
        closures switch
        {
            [] when result.Effects.Count > 0 => "There are no closures; the timetable's own conflicts are resolved.",
            [] => "There are no closures, and the timetable has no conflicts. "
                + "Add a closure with --close, or in a 'closures' table.",
            [var only] => $"Close {ClosureWords.Where(network, only.Closure)}: {When(only)}.",
            _ => $"{closures.Count} closures placed.",
        };

    private static IEnumerable<string> Totals(
        RescheduleProblem problem,
        RescheduleResult result,
        IReadOnlyList<ClosureEffect> closures
    )
    {
        if (result.Effects.Count == 0)
        {
            yield return "No train is affected.";
            yield break;
        }
        string affected =
            $"{Words.Number(result.Effects.Count)} of {Words.Count(problem.Timetable.Trains.Count, "train")}";
        string share = closures is [{ LineTrains: > 0 } only]
            ? $" The works touch {Words.Percent(only.Share, 0)} of the line's {Words.Count(only.LineTrains, "train")}."
            : "";
        yield return $"{affected} affected: {Tally.Of(result.Effects)}.{share}";

        TrainEffect worst = result.Effects.MaxBy(effect => effect.Delay)!;
        if (worst.Delay > Duration.Zero)
            yield return $"Total delay {TrainEffect.TotalDelay(result.Effects)}, counting each train at its latest; "
                + $"the worst is {worst.Delay} ({worst.Train.Label}).";
    }

    private static string Cost(RescheduleResult result)
    {
        string seconds = result.SolveTime.TotalSeconds.ToString("F1", CultureInfo.InvariantCulture);
        string proof = result.Bound is null ? "from a heuristic, with no bound" : CostWords.Proof(result);
        return $"Cost {CostWords.Amount(result.Objective!.Value)} {CostWords.OfRescheduling}: {proof} ({seconds} s).";
    }

    private static string When(ClosureEffect effect) =>
        effect.Spans[0] + (effect.Spans.Count > 1 ? $", on {effect.Spans.Count} days" : "");

    private static string Closures(Network network, IReadOnlyList<ClosureEffect> closures)
    {
        var rows = closures.Select(c =>
            new[] { c.Closure.Id, When(c), ClosureWords.Where(network, c.Closure), Affected(c) }
        );
        return closures.Count < 2
            ? ""
            : TextTable.Format(["closure", "when", "where", "trains affected"], rows, 3 * RowsShown);

        static string Affected(ClosureEffect effect) =>
            effect.Trains.Count == 0
                ? "none"
                : $"{effect.Trains.Count} ({Words.Percent(effect.Share, 0)} of the line's): {effect.Tally}";
    }

    private static string Trains(Network network, RescheduleResult result)
    {
        var rows = result.Effects.OrderByDescending(effect => effect.Cost).Select(Row);
        return result.Effects.Count == 0 ? "" : TextTable.Format(["train", "planned", "change"], rows, RowsShown);

        string[] Row(TrainEffect effect)
        {
            var (first, last) = (effect.Train.Calls[0], effect.Train.Calls[^1]);
            string planned = $"{first.Departure} {Name(network, first.Station)} – {Name(network, last.Station)}";
            return [effect.Train.Label, planned, ChangeWords.Of(effect, network)];
        }
    }

    private static string Diversions(Network network, RevisedTimetable revised)
    {
        var rows =
            from runs in revised.Diversions.GroupBy(run => run.Diversion.Id)
            let way = runs.First().Diversion
            let ends = $"{Name(network, way.Stations[0])} – {Name(network, way.Stations[^1])}"
            let time = new Duration(way.RunTimes.Sum(run => run.Milliseconds))
            select new[] { way.Id, ends, $"{time}", Words.Number(runs.Count()) };
        return revised.Diversions.Count == 0
            ? ""
            : TextTable.Format(["diversion", "between", "takes", "trains"], rows, RowsShown);
    }

    private static string Buses(Network network, RescheduleResult result)
    {
        var buses = ReplacementBus.For(result);
        if (buses.Count == 0)
            return "";
        var rows = buses.Select(bus => new[] { bus.Train.Label, Stop(bus.From), Stop(bus.To), bus.OnwardWords });
        string speed = network.Sections.Any(section => section.RoadTime is not null)
            ? ""
            : $", timed as fast as the trains ({AdvisedOptions.BusFactor} 1.5 allows for the road)";
        return Lines($"{Words.Count(buses.Count, "replacement bus", "replacement buses")} needed{speed}:")
            + TextTable.Format(["for", "from", "to", "onward train"], rows, RowsShown);

        string Stop(Call call) => $"{call.Departure} {Name(network, call.Station)}";
    }

    private static string PlannedConflicts(RescheduleResult result)
    {
        if (result.PlannedConflicts.Count == 0)
            return "";
        string conflicts = Words.Count(result.PlannedConflicts.Count, "conflict");
        string found = $"The planned timetable has {conflicts} of its own, which 'check' and the report list.";
        if (result.Closures.Count == 0 || result.CostWithoutClosures is not { } own)
            return Lines(found);
        string added = CostWords.Amount(result.Objective!.Value - own);
        return Lines($"{found} Resolving them alone costs {CostWords.Amount(own)}, so the closures add {added}.");
    }

    private static string Name(Network network, string station) => network.Station(station).Label;
}
