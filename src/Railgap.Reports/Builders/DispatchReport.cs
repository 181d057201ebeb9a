using Railgap.Checking;
using Railgap.Dispatching;
using Railgap.Model;
using Railgap.Reports.Figures;

namespace Railgap.Reports.Builders;

/// <summary>
/// A dispatching plan. DISPLIB problems have no geography, so the picture has a row for each resource.
/// </summary>
internal static class DispatchReport
{
    public static Report Of(DispatchProblem problem, DispatchResult result, IReadOnlyList<DispatchedTrain> runs)
    {
        if (result.Objective is not { } cost)
            return new Report { Facts = [Fact.Proof(result)], Notes = result.Reasons };

        return new Report
        {
            IsCostInSeconds = false,
            Facts =
            [
                new Fact("Cost", Words.Number(cost)),
                Fact.Count("Trains with a cost", runs.Count(run => run.Cost > 0), $"of {Words.Number(runs.Count)}"),
                Fact.Proof(result),
            ],
            Figures = Charts(problem, runs, []),
            Tables =
            [
                ReportTable.Of(
                    "Trains",
                    runs,
                    ("Train", run => $"{run.Train}"),
                    ("Cost", run => run.Cost),
                    ("Held up for", run => run.Waits),
                    ("Ends", run => run.End)
                ),
            ],
        };
    }

    public static Report OfCheck(
        DispatchProblem problem,
        IReadOnlyList<DispatchEvent> events,
        IReadOnlyList<Conflict> conflicts
    ) => new() { Figures = Charts(problem, DispatchedTrain.Of(problem, events), conflicts) };

    private static Figure[] Charts(
        DispatchProblem problem,
        IReadOnlyList<DispatchedTrain> runs,
        IReadOnlyList<Conflict> conflicts
    )
    {
        Time planEnd = runs.Select(run => run.End).DefaultIfEmpty().Max();
        // Listing the resources in the order of the longest runs makes trains on the main line fall into diagonals.
        var longestFirst = runs.OrderByDescending(run => run.Events.Count);
        List<Bar> bars = [.. longestFirst.SelectMany(run => Bars(problem, run, planEnd))];
        var lanes = bars.Select(bar => bar.Place).Distinct().Select(place => new Lane(place, place));
        var chart = new OccupationChart("Resources held", lanes, bars, null)
        {
            Conflicts = conflicts,
            Caption = "Each bar runs from a train's entry to the end of the release time.",
            Legend = new Dictionary<BarKind, string>
            {
                [BarKind.Held] = "Train with no cost",
                [BarKind.Affected] = "Train with a cost",
            },
        };
        return bars.Count == 0 ? [] : [chart];
    }

    /// <summary>One bar for each unbroken stay on a resource.</summary>
    private static List<Bar> Bars(DispatchProblem problem, DispatchedTrain run, Time planEnd)
    {
        List<Bar> bars = [];
        Dictionary<string, int> lastBar = [];
        BarKind kind = run.Cost > 0 ? BarKind.Affected : BarKind.Held;
        for (int i = 0; i < run.Events.Count; i++)
        {
            Time start = DispatchedTrain.Clock(run.Events[i].Time);
            Time end = i + 1 < run.Events.Count ? DispatchedTrain.Clock(run.Events[i + 1].Time) : planEnd;
            foreach (ResourceUse use in problem.Trains[run.Train][run.Events[i].Operation].Resources)
            {
                Time free = Time.Max(start, end) + Duration.FromSeconds(use.ReleaseTime);
                if (lastBar.TryGetValue(use.Resource, out int last) && bars[last].End >= start)
                {
                    bars[last] = bars[last] with { End = Time.Max(bars[last].End, free) };
                    continue;
                }
                lastBar[use.Resource] = bars.Count;
                bars.Add(new Bar(use.Resource, start, free, $"Train {run.Train}", kind));
            }
        }
        return bars;
    }
}
