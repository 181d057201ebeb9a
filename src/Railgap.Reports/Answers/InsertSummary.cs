using System.Text;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>The answer of <c>insert</c> for a person.</summary>
internal static class InsertSummary
{
    private const int MostRefusals = 10;
    private const int MostRanked = 5;

    public static string Write(InsertionProblem problem, InsertionResult result)
    {
        List<TrainPlan> plans = [.. result.Trains.Select(train => train.Plan).OfType<TrainPlan>()];
        var text = new StringBuilder(Headline(result, plans.Count) + "\n");
        if (plans is [var only] && result.Capacity is null)
            text.Append(Movements(problem.Layout, only));
        else if (plans.Count > 0)
            text.Append(Trains(problem.Layout, plans));
        if (result.Capacity is null)
            text.Append(Unproven(result));
        text.Append(Refusals(result));
        if (result.Capacity is { Count: > 0 } capacity)
            text.Append(Bottlenecks(problem.Layout, capacity));
        if (result.RecordedDays is { } recorded)
            text.Append(Study(recorded, "recorded day"));
        if (result.Simulation is { } simulation)
            text.Append(Study(simulation, "simulated day"));
        return text.ToString();
    }

    private static string Headline(InsertionResult result, int fitted)
    {
        if (result.Capacity is { } capacity)
        {
            string copies = $"{Words.Count(capacity.Count, "train")} like {capacity.Like}";
            return $"{copies} {Fit(capacity.Count)}, arriving from {capacity.Period}.";
        }
        return result.Trains switch
        {
            [] => "There are no trains left to insert.",
            [{ Plan: { } plan }] =>
                $"{plan.Train} fits: it enters at {plan.Arrival} and leaves at {plan.Exit}, on route {plan.Route}.",
            [{ IsProven: true } only] => $"{only.Train.Id} does not fit.",
            [var only] => $"No plan was found for {only.Train.Id}.",
            _ when fitted == result.Trains.Count => $"All {Words.Count(fitted, "train")} fit.",
            _ => $"{Words.Number(fitted)} of {Words.Count(result.Trains.Count, "train")} {Fit(fitted)}.",
        };

        static string Fit(int count) => count == 1 ? "fits" : "fit";
    }

    private static string Unproven(InsertionResult result)
    {
        int count = result.Trains.Count(train => train is { Plan: not null, IsProven: false });
        string exits = Words.Count(count, "exit is", "exits are");
        return count == 0 ? "" : $"{exits} not proven earliest: there were too many routes to try them all.\n";
    }

    private static string Refusals(InsertionResult result)
    {
        List<TrainOutcome> refused = [.. result.Trains.Where(train => train.Plan is null)];
        string text = string.Concat(refused.Take(MostRefusals).Select(Line));
        int more = refused.Count - MostRefusals;
        return more > 0 ? $"{text}... and {Words.Number(more)} more (--json lists all)\n" : text;

        static string Line(TrainOutcome one) => $"{one.Train.Id} at {one.Train.Arrival}: {one.Refusal!.Reason}\n";
    }

    private static string Movements(StationLayout layout, TrainPlan plan)
    {
        string table = TextTable.Format(["movement", "from", "to", "edges"], plan.Movements.Select(Cells));
        if (plan.Stop is not { } stop)
            return table;
        return $"{table}It is on its stop edge, {layout.Edge(stop.Edge).Label}, from {stop.Enter} to {stop.Leave}.\n";

        static string[] Cells(Movement movement)
        {
            Time start = movement.Holds.FirstOrDefault(movement.Edges[0]).Enter;
            Time end = movement.Holds.LastOrDefault(movement.Edges[0]).Leave;
            string edges = string.Join(' ', movement.Edges.Select(visit => visit.Edge));
            return [movement.Label, $"{start}", $"{end}", edges];
        }
    }

    private static string Trains(StationLayout layout, List<TrainPlan> plans)
    {
        return TextTable.Format(["train", "enters", "leaves", "route", "stop edge"], plans.Select(Cells));

        string[] Cells(TrainPlan plan)
        {
            string stopEdge = plan.Stop is { } stop ? layout.Edge(stop.Edge).Label : "";
            return [plan.Train, $"{plan.Arrival}", $"{plan.Exit}", plan.Route, stopEdge];
        }
    }

    private static string Bottlenecks(StationLayout layout, StationCapacity capacity)
    {
        string[] headers = ["edge", "trains held up", "held before", "held after"];
        return "Bottlenecks:\n" + TextTable.Format(headers, capacity.Edges.Take(MostRanked).Select(Cells));

        string[] Cells(EdgeLoad load) =>
            [
                layout.Edge(load.Edge).Label,
                Words.Number(load.HeldUp),
                Words.Percent(load.ShareBefore),
                Words.Percent(load.ShareAfter),
            ];
    }

    private static string Study(DelayStudy study, string kind)
    {
        string text = $"\nOn {Words.Count(study.Days, kind)}, with 95% confidence intervals:\n";
        if (study.Trains.Count > 0)
            text += TextTable.Format(["train", "fits", "median exit", "90% have left by"], study.Trains.Select(Cells));
        if (study.BaseHolds is { } holds)
            text += $"The base timetable holds on {Describe(holds)} of days.\n";
        var breakers = study.Breakers.Take(MostRanked).Select(one => new[] { one.Train, Describe(one.Days) });
        if (study.Breakers.Count > 0)
            text += TextTable.Format(["broken by", "on days"], breakers);
        return text;

        static string[] Cells(TrainReliability train) =>
            [train.Train, Describe(train.Fits), Describe(train.Quantile(0.5)), Describe(train.Quantile(0.9))];
    }

    private static string Describe(Share share) =>
        $"{Words.Percent(share.Value)} ({Words.Percent(share.Low)} to {Words.Percent(share.High)})";

    private static string Describe(ExitQuantile? quantile) =>
        quantile switch
        {
            null => "",
            { Exit: var exit, Low: { } low, High: { } high } => $"{exit} ({low} to {high})",
            { Exit: var exit } => $"{exit} (too few days)",
        };
}
