using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Reports;

/// <summary>One headline figure, such as the total delay.</summary>
internal sealed record Fact(string Label, string Value, string? Note = null)
{
    public static Fact Count(string label, long count, string? note = null) => new(label, Words.Number(count), note);

    /// <summary>On the 24-hour clock, with the date or a later day named beneath.</summary>
    public static Fact Clock(string label, Time time)
    {
        time = time.ToWholeSeconds();
        if (TimeDisplay.Current?.Calendar is { } calendar)
        {
            int day = calendar.DayOf(time);
            return new(label, calendar.ShowClock(time, day), calendar.ShowDay(day));
        }
        var (days, rest) = Math.DivRem(time.Milliseconds, Duration.Day.Milliseconds);
        return days > 0 && time != Time.At(24)
            ? new(label, $"{new Time(rest)}", days == 1 ? "next day" : $"{days} days later")
            : new(label, $"{time}");
    }

    /// <summary>The objective, where it is in seconds; nothing with no plan.</summary>
    public static Fact[] Cost(Result result, string? meaning = null) =>
        result.Objective is { } cost ? [new("Cost", CostWords.Amount(cost), meaning)] : [];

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
            result.Status != Status.Feasible || result.Bound == result.Objective ? null : CostWords.Proof(result)
        );
}
