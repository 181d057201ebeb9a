using System.Text.Json.Nodes;
using Railgap.Formats.Scenarios;
using Railgap.Insertion;
using Railgap.Model;
using static Railgap.Formats.Json.ResultJson;

namespace Railgap.Formats.Json;

/// <summary>The <c>--json</c> document of <c>insert</c>.</summary>
internal static class InsertionJson
{
    public static JsonObject Write(InsertionProblem problem, InsertionResult result)
    {
        JsonObject json = Start(result);
        json["trains"] = Array(result.Trains, Train);
        if (result.BaseTrains.Count > 0)
            json["baseTrains"] = Array(result.BaseTrains, Train);
        if (result.RecordedDays is { } recorded)
            json["recordedDays"] = Study(recorded, problem.RecordedDays);
        if (result.Simulation is { } simulation)
            json["simulation"] = Study(simulation, null);
        if (result.Capacity is { } capacity)
            json["capacity"] = Capacity(capacity);
        return json;
    }

    private static JsonObject Train(TrainOutcome outcome)
    {
        var json = new JsonObject
        {
            ["train"] = outcome.Train.Id,
            ["inserted"] = outcome.Plan is not null,
            ["proven"] = outcome.IsProven,
        };
        if (outcome.Plan is { } plan)
        {
            json["route"] = plan.Route;
            json["arrival"] = Seconds(plan.Arrival);
            json["stop"] = plan.Stop?.Edge;
            json["exit"] = Seconds(plan.Exit);
            json["movements"] = Array(plan.Movements, movement => new JsonObject
            {
                ["role"] = movement.Role.ToString().ToLowerInvariant(),
                ["edges"] = Array(movement.Edges, visit => new JsonObject
                {
                    ["edge"] = visit.Edge,
                    ["enter"] = Seconds(visit.Enter),
                    ["leave"] = Seconds(visit.Leave),
                    ["release"] = Seconds(visit.Release),
                }),
            });
        }
        else if (outcome.Refusal is { } refusal)
        {
            json["reason"] = refusal.Reason;
            json["inTheWay"] = Array(refusal.InTheWay, held => new JsonObject
            {
                ["edge"] = held.Edge,
                ["train"] = held.Train,
                ["start"] = Seconds(held.Span.Start),
                ["end"] = Seconds(held.Span.End),
            });
            json["nearestArrival"] = Seconds(refusal.NearestArrival);
            json["earlierArrival"] = Seconds(refusal.EarlierArrival);
            json["laterArrival"] = Seconds(refusal.LaterArrival);
        }
        return json;
    }

    private static JsonObject Study(DelayStudy study, IReadOnlyList<RecordedDay>? recorded)
    {
        var json = new JsonObject
        {
            ["days"] = study.Days,
            ["trains"] = Array(study.Trains, train => Reliability(train, recorded)),
        };
        if (study.BaseHolds is not { } holds)
            return json;
        json["baseHolds"] = Share(holds);
        json["breakers"] = Array(study.Breakers, breaker => new JsonObject
        {
            ["train"] = breaker.Train,
            ["breaks"] = Share(breaker.Days),
        });
        json["delays"] = Array(study.Distributions, one => new JsonObject
        {
            ["train"] = one.Train,
            ["distribution"] = DelayTables.Name(one.Delay.Shape),
            ["probability"] = Math.Round(one.Delay.Probability, 6),
            ["mean"] = Number(one.Delay.Mean.Seconds),
            ["deviation"] = one.Delay.Shape is DelayShape.Gamma or DelayShape.LogNormal
                ? Number(one.Delay.Deviation.Seconds)
                : null,
            ["fitted"] = one.IsFitted,
        });
        return json;
    }

    private static JsonObject Reliability(TrainReliability train, IReadOnlyList<RecordedDay>? recorded)
    {
        var json = new JsonObject
        {
            ["train"] = train.Train,
            ["fits"] = Share(train.Fits),
            ["exitQuantiles"] = Array(train.Quantiles, q => new JsonObject
            {
                ["level"] = q.Level,
                ["exit"] = Seconds(q.Exit),
                ["low"] = Seconds(q.Low),
                ["high"] = Seconds(q.High),
            }),
        };
        if (recorded is not null)
            json["exits"] = Array(recorded.Zip(train.Exits), day => new JsonObject
            {
                ["day"] = day.First.Id,
                ["exit"] = Seconds(day.Second),
            });
        return json;
    }

    private static JsonObject Capacity(StationCapacity capacity) =>
        new()
        {
            ["like"] = capacity.Like,
            ["start"] = Seconds(capacity.Period.Start),
            ["end"] = Seconds(capacity.Period.End),
            ["count"] = capacity.Count,
            ["bottlenecks"] = Array(capacity.Edges, load => new JsonObject
            {
                ["edge"] = load.Edge,
                ["heldUp"] = load.HeldUp,
                ["shareBefore"] = Math.Round(load.ShareBefore, 6),
                ["shareAfter"] = Math.Round(load.ShareAfter, 6),
            }),
        };

    private static JsonObject Share(Share share) =>
        new()
        {
            ["days"] = share.Count,
            ["share"] = Math.Round(share.Value, 6),
            ["low"] = Math.Round(share.Low, 6),
            ["high"] = Math.Round(share.High, 6),
        };

    private static JsonNode? Seconds(Time? time) => Number(time?.Seconds);
}
