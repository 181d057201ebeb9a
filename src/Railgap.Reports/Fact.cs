using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Reports;

/// <summary>One headline figure, such as the total delay.</summary>
internal sealed record Fact(string Label, string Value, string? Note = null)
{
    public static Fact Count(string label, long count, string? note = null) => new(label, Words.Number(count), note);

    /// <summary>On the 24-hour clock, with a later day named beneath.</summary>
    public static Fact Clock(string label, Time time) =>
        Math.DivRem(time.Milliseconds, Time.At(24).Milliseconds) is (> 0 and var days, var rest) && time != Time.At(24)
            ? new(label, $"{new Time(rest)}", days == 1 ? "next day" : $"{days} days later")
            : new(label, $"{time}");

    /// <summary>The objective, where it is in seconds; nothing with no plan.</summary>
    public static Fact[] Cost(Result result) =>
        result.Objective is { } cost ? [new("Cost", $"{Words.Number(cost)} s")] : [];

    /// <summary>What is proven about a result, and how far its cost may be from the best.</summary>
    public static Fact Proof(Result result) =>
        new(
            "Result",
            result.Status switch
            {
                Status.Optimal => "Proven best",
                Status.Feasible => "Valid plan",
                Status.Infeasible => "Proven impossible",
                _ => "No answer",
            },
            result.Status != Status.Feasible || result.Bound == result.Objective
                ? null
                : "not proven best" + (result.Bound is > 0 and var bound ? $"; bound {Words.Number(bound)}" : "")
        );
}
