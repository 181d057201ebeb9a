using Railgap.Cli.Hosting;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Cli.Commands.Insertion;

/// <summary>The answer of <c>insert</c> for a person.</summary>
internal static class InsertSummary
{
    private const int MostRefusals = 10,
        MostRanked = 5;

    public static string Write(InsertionProblem problem, InsertionResult result)
    {
        List<TrainPlan> plans = [.. result.Trains.Select(train => train.Plan).OfType<TrainPlan>()];
        List<TrainOutcome> refused = [.. result.Trains.Where(train => train.Plan is null)];
        int unproven = result.Trains.Count(train => train is { Plan: not null, IsProven: false });
        string details =
            plans is [var only] && result.Capacity is null ? Movements(problem.Layout, only)
            : plans.Count > 0 ? Trains(problem.Layout, plans)
            : "";
        return $"{Headline(result, plans)}\n{details}"
            + (
                unproven > 0 && result.Capacity is null
                    ? $"{Words.Count(unproven, "exit is", "exits are")} not proven earliest: there were too many routes to try them all.\n"
                    : ""
            )
            + string.Concat(
                refused
                    .Take(MostRefusals)
                    .Select(train => $"{train.Train.Id} at {train.Train.Arrival}: {train.Refusal!.Reason}\n")
            )
            + (
                refused.Count > MostRefusals
                    ? $"... and {Words.Number(refused.Count - MostRefusals)} more (--json lists all)\n"
                    : ""
            )
            + (result.Capacity is { Count: > 0 } capacity ? Bottlenecks(problem.Layout, capacity) : "")
            + (result.RecordedDays is { } recorded ? Study(recorded, "recorded day") : "")
            + (result.Simulation is { } simulation ? Study(simulation, "simulated day") : "");
    }

    private static string Headline(InsertionResult result, List<TrainPlan> plans) =>
        result switch
        {
            { Capacity: { } capacity } =>
                $"{Words.Count(capacity.Count, "train")} like {capacity.Like} {(capacity.Count == 1 ? "fits" : "fit")}, arriving from {capacity.Period}.",
            { Trains: [] } => "There are no trains left to insert.",
            { Trains: [{ Plan: { } plan }] } =>
                $"{plan.Train} fits: it enters at {plan.Arrival} and leaves at {plan.Exit}, on route {plan.Route}.",
            { Trains: [var only] } => only.IsProven
                ? $"{only.Train.Id} does not fit."
                : $"No plan was found for {only.Train.Id}.",
            _ when plans.Count == result.Trains.Count => $"All {Words.Count(plans.Count, "train")} fit.",
            _ =>
                $"{Words.Number(plans.Count)} of {Words.Count(result.Trains.Count, "train")} {(plans.Count == 1 ? "fits" : "fit")}.",
        };

    private static string Movements(StationLayout layout, TrainPlan plan) =>
        TextTable.Format(
            ["movement", "from", "to", "edges"],
            plan.Movements.Select(movement =>
                (string[])
                    [
                        movement.Label,
                        $"{movement.Holds.Select(visit => visit.Enter).FirstOrDefault(movement.Edges[0].Enter)}",
                        $"{movement.Holds.Select(visit => visit.Leave).LastOrDefault(movement.Edges[0].Leave)}",
                        string.Join(' ', movement.Edges.Select(visit => visit.Edge)),
                    ]
            )
        )
        + (
            plan.Stop is { } stop
                ? $"It is on its stop edge, {layout.Edge(stop.Edge).Label}, from {stop.Enter} to {stop.Leave}.\n"
                : ""
        );

    private static string Trains(StationLayout layout, List<TrainPlan> plans) =>
        TextTable.Format(
            ["train", "enters", "leaves", "route", "stop edge"],
            plans.Select(plan =>
                (string[])
                    [
                        plan.Train,
                        $"{plan.Arrival}",
                        $"{plan.Exit}",
                        plan.Route,
                        plan.Stop is { } stop ? layout.Edge(stop.Edge).Label : "",
                    ]
            )
        );

    private static string Bottlenecks(StationLayout layout, StationCapacity capacity) =>
        "Bottlenecks:\n"
        + TextTable.Format(
            ["edge", "trains held up", "held before", "held after"],
            capacity
                .Edges.Take(MostRanked)
                .Select(load =>
                    (string[])
                        [
                            layout.Edge(load.Edge).Label,
                            Words.Number(load.HeldUp),
                            Words.Percent(load.ShareBefore),
                            Words.Percent(load.ShareAfter),
                        ]
                )
        );

    private static string Study(DelayStudy study, string kind)
    {
        string text = $"\nOn {Words.Count(study.Days, kind)}, with 95% confidence intervals:\n";
        if (study.Trains.Count > 0)
        {
            text += TextTable.Format(
                ["train", "fits", "median exit", "90% have left by"],
                study.Trains.Select(train =>
                    (string[])[train.Train, Describe(train.Fits), Describe(train, 0.5), Describe(train, 0.9)]
                )
            );
        }
        if (study.BaseHolds is { } holds)
            text += $"The base timetable holds on {Describe(holds)} of days.\n";
        return study.Breakers.Count == 0
            ? text
            : text
                + TextTable.Format(
                    ["broken by", "on days"],
                    study.Breakers.Take(MostRanked).Select(breaker => (string[])[breaker.Train, Describe(breaker.Days)])
                );
    }

    private static string Describe(Share share) =>
        $"{Words.Percent(share.Value)} ({Words.Percent(share.Low)} to {Words.Percent(share.High)})";

    private static string Describe(TrainReliability train, double level) =>
        string.Concat(
            train
                .Quantiles.Where(q => q.Level == level)
                .Select(q =>
                    $"{q.Exit} ({(q.Low is null || q.High is null ? "too few days" : $"{q.Low} to {q.High}")})"
                )
        );
}
