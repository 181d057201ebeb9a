using Railgap.Cli.Hosting;
using Railgap.Model;
using Railgap.SingleTrack;

namespace Railgap.Cli.Commands.SingleTrack;

/// <summary>The answer of <c>single-track</c>, for a person.</summary>
internal sealed class SingleTrackSummary(SingleTrackResult result, QueueCost cost)
{
    private const int RowsShown = 30;

    private readonly SingleTrackProblem _problem = result.Problem;

    private string CostName =>
        cost switch
        {
            QueueCost.Makespan => "last arrival",
            QueueCost.MaxLateness => "maximum lateness",
            QueueCost.WeightedCompletion => "weighted completion",
            _ => "total tardiness",
        };

    public string Text() => result.Sidings.Count == 0 ? Schedule() : $"{Verdict()}\n{Survey()}\n{Schedule()}";

    private string Schedule()
    {
        int waiting = result.Runs.Count(run => run.SidingWait > Duration.Zero);
        bool hasSiding = _problem.SidingAt is not null,
            hasDue = _problem.Trains.Any(train => train.Due is not null);
        string answer =
            $"The best schedule for {Words.Count(result.Runs.Count, "train")} has a {CostName} of {Cost(result.Objective!.Value)}"
            + (cost == QueueCost.Makespan ? "" : $", and clears the line at {result.Runs.Max(run => run.Arrival)}")
            + ".\n";
        string siding = hasSiding
            ? $"{(waiting == 0 ? "No train" : Words.Count(waiting, "train"))} {(waiting > 1 ? "wait" : "waits")} in the siding, {_problem.SidingAt} from {_problem.Stations[0]}.\n"
            : "";
        return answer
            + siding
            + TextTable.Format(
                Columns("train", "from", "departs", "waits", "arrives", "due", "late"),
                result
                    .Runs.OrderBy(run => run.Departure)
                    .Select(run =>
                        Columns(
                            run.Train.Id,
                            run.Train.From,
                            $"{run.Departure}",
                            Positive(run.SidingWait),
                            $"{run.Arrival}",
                            $"{run.Train.Due}",
                            Positive(run.Arrival - run.Train.Due)
                        )
                    ),
                RowsShown
            );

        string[] Columns(params string[] cells) =>
            [.. cells[..3], .. hasSiding ? cells[3..4] : [], cells[4], .. hasDue ? cells[5..] : []];

        static string Positive(Duration? time) => time > Duration.Zero ? $"{time}" : "";
    }

    private string Verdict()
    {
        SidingCost none = result.Sidings[0],
            best = result.Sidings.MinBy(siding => siding.Cost);
        return best.SidingAt is null
            ? $"No siding improves on a {CostName} of {Cost(none.Cost)}."
            : $"A siding {best.SidingAt} from {_problem.Stations[0]} is best: a {CostName} of {Cost(best.Cost)}, against {Cost(none.Cost)} with none.";
    }

    /// <summary>Neighbouring positions of equal cost share a row.</summary>
    private string Survey()
    {
        List<(SidingCost First, Duration? Last)> stretches = [];
        foreach (SidingCost siding in result.Sidings)
        {
            if (stretches.Count > 1 && stretches[^1].First.Cost == siding.Cost)
                stretches[^1] = (stretches[^1].First, siding.SidingAt);
            else
                stretches.Add((siding, siding.SidingAt));
        }
        return "Every row keeps a headway between an arrival and a departure.\n"
            + TextTable.Format(
                ["siding at", CostName, "saves"],
                stretches.Select(stretch =>
                    new[]
                    {
                        stretch.Last is null ? "none"
                        : stretch.Last == stretch.First.SidingAt ? $"{stretch.Last}"
                        : $"{stretch.First.SidingAt} to {stretch.Last}",
                        Cost(stretch.First.Cost),
                        result.Sidings[0].Cost - stretch.First.Cost is > 0 and var saved ? Amount(saved) : "",
                    }
                ),
                2 * RowsShown
            );
    }

    private string Cost(decimal seconds) =>
        cost == QueueCost.Makespan ? $"{new Time((long)(seconds * 1000))}" : Amount(seconds);

    private string Amount(decimal seconds) =>
        cost == QueueCost.WeightedCompletion ? $"{Words.Number(seconds)} s" : $"{new Duration((long)(seconds * 1000))}";
}
