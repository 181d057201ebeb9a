using Railgap.Freight;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

/// <summary>A freight plan for a person.</summary>
internal static class FreightSummary
{
    private const int UnplacedShown = 15;
    private const int SectionsShown = 6;

    public static string Of(FreightProblem problem, FreightResult result)
    {
        Network network = problem.Network;
        bool anyRuns = result.Paths.Count > 0;
        string[] paragraphs =
        [
            $"{Headline(problem, result)}\n{(anyRuns ? PathTable(network, result) : "")}",
            Titled("Not placed", Unplaced(network, result)),
            Titled("Closures placed", PlacedClosures(problem, result)),
            Titled("Room for more", result.Spare.Select(spare => $"{Way(network, spare.Kind)}: {Describe(spare)}")),
            anyRuns ? FullestSections(problem, result) : "",
        ];
        return string.Join('\n', paragraphs.Where(paragraph => paragraph.Length > 0));
    }

    private static string Titled(string title, IEnumerable<string> lines)
    {
        string body = string.Concat(lines.Select(line => $"  {line}\n"));
        return body.Length == 0 ? "" : $"{title}:\n{body}";
    }

    private static string Way(Network network, FreightTrain train) =>
        $"{network.Station(train.From).Label} to {network.Station(train.To).Label}";

    private static string PathTable(Network network, FreightResult result)
    {
        string[] header = ["train", "from", "departs", "to", "arrives", "slots", "waits", "stops"];
        return TextTable.Format(header, result.Paths.Select(Row));

        string[] Row(FreightPath path) =>
            [
                path.Train.Id,
                network.Station(path.Train.From).Label,
                $"{path.Span.Start}",
                network.Station(path.Train.To).Label,
                $"{path.Span.End}",
                Words.Number(path.Slots.Count),
                $"{path.Waiting}",
                $"{path.Stopping}",
            ];
    }

    private static IEnumerable<string> Unplaced(Network network, FreightResult result)
    {
        // A reason that holds for all trains is in the headline.
        List<UnplacedTrain> unplaced = [.. result.Unplaced.Where(left => !result.Reasons.Contains(left.Reason))];
        foreach (var (train, reason) in unplaced.Take(UnplacedShown))
            yield return $"{train.Id}, {Way(network, train)}: {reason}";
        if (unplaced.Count > UnplacedShown)
            yield return $"... and {Words.Number(unplaced.Count - UnplacedShown)} more (--json lists all)";
    }

    private static IEnumerable<string> PlacedClosures(FreightProblem problem, FreightResult result)
    {
        foreach (var (asked, placed) in problem.Closures.Zip(result.Closures))
        {
            if (!asked.IsFixed)
                yield return $"{placed.Id}: {Words.List(placed.Spans(placed.EarliestStart).Select(span => $"{span}"))}";
        }
    }

    private static string FullestSections(FreightProblem problem, FreightResult result)
    {
        string used = Words.Number(result.Sections.Sum(use => use.Used));
        var fullestFirst = result.Sections.OrderByDescending(use => (double)(use.Used + use.Closed) / use.Slots);
        return $"{used} of {Words.Count(problem.Slots.Count, "slot")} are used. The fullest sections:\n"
            + TextTable.Format(["from", "to", "slots", "used", "closed"], fullestFirst.Select(Row), SectionsShown);

        string[] Row(SectionUse use) =>
            [
                problem.Network.Station(use.From).Label,
                problem.Network.Station(use.To).Label,
                Words.Number(use.Slots),
                Words.Number(use.Used),
                Words.Number(use.Closed),
            ];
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

    private static string Describe(SpareCapacity spare)
    {
        string found = Words.Count(spare.Paths.Count, "more train");
        bool isProven = spare.Bound == spare.Paths.Count;
        string count = isProven
            ? $"{found} (proven the most)"
            : $"at least {found} and at most {Words.Number(spare.Bound)}";
        string departures = Words.List(spare.Paths.Select(path => $"{path.Span.Start}"));
        return spare.Paths.Count == 0 ? $"{count}." : $"{count}, leaving at {departures}.";
    }
}
