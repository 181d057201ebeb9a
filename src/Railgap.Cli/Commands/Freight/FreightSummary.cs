using System.Text;
using Railgap.Cli.Hosting;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Cli.Commands.Freight;

/// <summary>A freight plan for a person.</summary>
internal static class FreightSummary
{
    private const int UnplacedShown = 15,
        SectionsShown = 6;

    public static string Of(FreightProblem problem, FreightResult result)
    {
        var text = new StringBuilder(Headline(problem, result)).Append('\n');
        if (result.Paths.Count > 0)
        {
            text.Append(
                TextTable.Format(
                    ["train", "from", "departs", "to", "arrives", "slots", "waits", "stops"],
                    result.Paths.Select(path =>
                        (string[])
                            [
                                path.Train.Id,
                                Label(path.Train.From),
                                $"{path.Span.Start}",
                                Label(path.Train.To),
                                $"{path.Span.End}",
                                Words.Number(path.Slots.Count),
                                $"{path.Waiting}",
                                $"{path.Stopping}",
                            ]
                    )
                )
            );
        }
        var unplaced = result.Unplaced.Where(left => !result.Reasons.Contains(left.Reason)).ToList();
        Section(
            "Not placed",
            unplaced
                .Take(UnplacedShown)
                .Select(left => $"{left.Train.Id}, {Label(left.Train.From)} to {Label(left.Train.To)}: {left.Reason}")
                .Concat(
                    unplaced.Count > UnplacedShown
                        ? [$"... and {Words.Number(unplaced.Count - UnplacedShown)} more (--json lists all)"]
                        : []
                )
        );
        Section(
            "Closures placed",
            problem
                .Closures.Zip(result.Closures)
                .Where(works => !works.First.IsFixed)
                .Select(works =>
                    $"{works.Second.Id}: {Words.List(works.Second.Spans(works.Second.EarliestStart).Select(span => $"{span}"))}"
                )
        );
        Section(
            "Room for more",
            result.Spare.Select(spare => $"{Label(spare.Kind.From)} to {Label(spare.Kind.To)}: {Describe(spare)}")
        );
        if (result.Paths.Count > 0)
        {
            text.Append(
                $"\n{Words.Number(result.Sections.Sum(use => use.Used))} of {Words.Count(problem.Slots.Count, "slot")} are used. The fullest sections:\n".AsSpan()
            );
            text.Append(
                TextTable.Format(
                    ["from", "to", "slots", "used", "closed"],
                    result
                        .Sections.OrderByDescending(use => (double)(use.Used + use.Closed) / use.Slots)
                        .Select(use =>
                            (string[])
                                [
                                    Label(use.From),
                                    Label(use.To),
                                    Words.Number(use.Slots),
                                    Words.Number(use.Used),
                                    Words.Number(use.Closed),
                                ]
                        ),
                    SectionsShown
                )
            );
        }
        return text.ToString();

        string Label(string station) => problem.Network.Station(station).Label;

        void Section(string title, IEnumerable<string> lines)
        {
            if (string.Concat(lines.Select(line => $"  {line}\n")) is { Length: > 0 } body)
                text.Append('\n').Append(title).Append(":\n").Append(body);
        }
    }

    private static string Headline(FreightProblem problem, FreightResult result)
    {
        if (result.Objective is not { } cost)
            return $"No plan. {string.Join(' ', result.Reasons)}";
        if (problem.Trains.Count == 0)
            return "There are no freight trains to place.";
        // A plan that places more trains would be better at any cost.
        string proof =
            result.Status != Status.Optimal && cost == result.Bound
                ? "proven least for that many trains"
                : CostWords.Proof(result);
        return $"{Placed(problem, result)}, at a cost of {CostWords.Amount(cost)} {CostWords.OfFreight} ({proof}).\n"
            + $"In all: {result.Total(path => path.Running)} running, "
            + $"{result.Total(path => path.Stopping)} stopping on the way, "
            + $"{result.Total(path => path.Waiting)} waiting at the origin.";
    }

    private static string Placed(FreightProblem problem, FreightResult result)
    {
        int asked = problem.Trains.Count;
        if (result.Unplaced.Count == 0)
            return asked == 1 ? "The freight train runs" : $"All {Words.Number(asked)} freight trains run";
        string proof =
            result.PlacedBound == result.Paths.Count
                ? "proven the most"
                : $"no plan has more than {Words.Number(result.PlacedBound)}";
        return $"{Words.Number(result.Paths.Count)} of {Words.Count(asked, "freight train")} can run ({proof})";
    }

    private static string Describe(SpareCapacity spare) =>
        (
            spare.Bound == spare.Paths.Count
                ? Words.Count(spare.Bound, "more train") + " (proven the most)"
                : $"at least {Words.Count(spare.Paths.Count, "more train")} and at most {Words.Number(spare.Bound)}"
        )
        + (
            spare.Paths.Count == 0
                ? "."
                : $", leaving at {Words.List(spare.Paths.Select(path => $"{path.Span.Start}"))}."
        );
}
