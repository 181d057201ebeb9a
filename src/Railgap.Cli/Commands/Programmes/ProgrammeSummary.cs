using Railgap.Model;
using Railgap.Programmes;
using Railgap.Solving;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>The answer of <c>programme</c>, for a person.</summary>
internal static class ProgrammeSummary
{
    private const int RowsShown = 15;

    public static string Of(ProgrammeResult result, IReadOnlyList<string> caveats)
    {
        List<string> lines = [Headline(result), .. Overview(result), .. caveats.Select(text => $"Warning: {text}")];
        string summary = string.Concat(lines.Select(line => line + "\n"));
        if (result.Unplaced.Any())
        {
            var rows = result.Unplaced.Select(work => new[] { work.Work.Id, work.Reason });
            summary += "\nNot placed:\n" + TextTable.Format(["work", "why"], rows, RowsShown);
        }
        if (result.Placed.Any())
        {
            var rows = result.Placed.OrderByDescending(work => work.Cost).ThenBy(work => work.Placement.Start);
            string[] header = ["work", "when", "cost", "trains changed", "class", "possession"];
            summary += "\nThe works, costliest first:\n" + TextTable.Format(header, rows.Select(Row), RowsShown);
        }
        return summary;
    }

    private static string Headline(ProgrammeResult result)
    {
        string works = Words.Count(result.Works.Count, "work");
        if (result.Objective is not { } cost)
            return $"None of the {works} could be placed.";
        string placed = $"{Words.Number(result.Placed.Count())} of {works} placed";
        string proof = result.Status == Status.Optimal ? "proven optimal" : "a cheaper programme is not ruled out";
        return cost == 0
            ? $"{placed}, with no train delayed."
            : $"{placed}, at a cost of {CostWords.Amount(cost)} {CostWords.OfRescheduling}; {proof}.";
    }

    private static IEnumerable<string> Overview(ProgrammeResult result)
    {
        if (!result.Placed.Any())
            yield break;
        int free = result.Placed.Count(work => work.Cost == 0);
        var bundled = result.Placed.Select(work => work.SharedPossession).OfType<string>();
        string sharing = bundled.Any()
            ? $" {Words.Count(bundled.Count(), "work")} share {Words.Count(bundled.Distinct().Count(), "possession")}."
            : "";
        yield return $"Works that cost nothing: {Words.Number(free)}.{sharing}";

        var classes = result
            .Placed.GroupBy(work => work.Impact.ClassName)
            .OrderByDescending(g => g.First().Impact.Class);
        var counts = classes.Select(same => $"{Words.Number(same.Count())} {same.Key}");
        yield return $"Annex VII classes, by the trains of this timetable alone: {string.Join(", ", counts)}.";
    }

    private static string[] Row(PlacedWork work) =>
        [
            work.Work.Id,
            work.When,
            CostWords.Amount(work.Cost),
            Words.Number(work.Effects.Count),
            work.Impact.ClassName,
            work.SharedPossession ?? "",
        ];
}
