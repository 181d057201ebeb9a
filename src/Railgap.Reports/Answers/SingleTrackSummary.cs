using Railgap.Model;
using Railgap.SingleTrack;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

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

    public string Text()
    {
        string schedule = Headline() + SidingUse() + TrainTable();
        return result.Sidings.Count == 0 ? schedule : $"{BestSiding()}\n{SidingTable()}\n{schedule}";
    }

    private string Headline()
    {
        string trains = Words.Count(result.Runs.Count, "train");
        string answer = $"The best schedule for {trains} has a {CostName} of {Cost(result.Objective!.Value)}";
        Time clear = result.Runs.Max(run => run.Arrival);
        return cost == QueueCost.Makespan ? $"{answer}.\n" : $"{answer}, and clears the line at {clear}.\n";
    }

    private string SidingUse()
    {
        if (_problem.SidingAt is null)
            return "";
        string waiting = result.Runs.Count(run => run.SidingWait > Duration.Zero) switch
        {
            0 => "No train waits",
            1 => "1 train waits",
            var count => $"{Words.Number(count)} trains wait",
        };
        return $"{waiting} in the siding, {_problem.SidingAt} from {_problem.Stations[0]}.\n";
    }

    private string TrainTable()
    {
        List<(string Header, Func<TrainRun, string> Cell)> columns =
        [
            ("train", run => run.Train.Id),
            ("from", run => run.Train.From),
            ("departs", run => $"{run.Departure}"),
        ];
        if (_problem.SidingAt is not null)
            columns.Add(("waits", run => IfPositive(run.SidingWait)));
        columns.Add(("arrives", run => $"{run.Arrival}"));
        if (_problem.Trains.Any(train => train.Due is not null))
        {
            columns.Add(("due", run => $"{run.Train.Due}"));
            columns.Add(("late", run => IfPositive(run.Arrival - run.Train.Due)));
        }

        var runs = result.Runs.OrderBy(run => run.Departure);
        var rows = runs.Select(run => columns.Select(column => column.Cell(run)).ToArray());
        return TextTable.Format([.. columns.Select(column => column.Header)], rows, RowsShown);

        static string IfPositive(Duration? time) => time > Duration.Zero ? $"{time}" : "";
    }

    private string BestSiding()
    {
        string without = Cost(result.Sidings[0].Cost);
        SidingCost best = result.Sidings.MinBy(siding => siding.Cost);
        if (best.SidingAt is null)
            return $"No siding improves on a {CostName} of {without}.";
        string place = $"{best.SidingAt} from {_problem.Stations[0]}";
        return $"A siding {place} is best: a {CostName} of {Cost(best.Cost)}, against {without} with none.";
    }

    /// <summary>Neighbouring positions of equal cost share a row.</summary>
    private string SidingTable()
    {
        List<(SidingCost First, Duration? Last)> stretches = [];
        foreach (SidingCost siding in result.Sidings)
        {
            if (stretches.Count > 1 && stretches[^1].First.Cost == siding.Cost)
                stretches[^1] = (stretches[^1].First, siding.SidingAt);
            else
                stretches.Add((siding, siding.SidingAt));
        }
        var rows = stretches.Select(stretch => SidingRow(stretch.First, stretch.Last));
        string table = TextTable.Format(["siding at", CostName, "saves"], rows, 2 * RowsShown);
        return $"Every row keeps a headway between an arrival and a departure.\n{table}";
    }

    private string[] SidingRow(SidingCost first, Duration? last)
    {
        string positions =
            last is null ? "none"
            : last == first.SidingAt ? $"{last}"
            : $"{first.SidingAt} to {last}";
        decimal saved = result.Sidings[0].Cost - first.Cost;
        return [positions, Cost(first.Cost), saved > 0 ? Amount(saved) : ""];
    }

    private string Cost(decimal seconds) =>
        cost == QueueCost.Makespan ? $"{Time.Zero + AsDuration(seconds)}" : Amount(seconds);

    private string Amount(decimal seconds) =>
        cost == QueueCost.WeightedCompletion ? CostWords.Amount(seconds) : $"{AsDuration(seconds)}";

    private static Duration AsDuration(decimal seconds) => new((long)(seconds * 1000));
}
