using Railgap.Model;

namespace Railgap.Solving;

/// <summary>How a cost, and what is proven about it, is put to a planner.</summary>
internal static class CostWords
{
    /// <summary>What the cost of a revised timetable measures. It follows an <see cref="Amount"/>.</summary>
    public const string OfRescheduling = "of weighted delay and missed stops, over all stations";

    /// <summary>The same for a freight plan.</summary>
    public const string OfFreight = "of weighted running, stopping and waiting";

    private const decimal Minute = 60;
    private const decimal Hour = 3600;
    private const decimal LeastShownInHours = 10 * Hour;

    /// <summary>A cost in seconds as "45 s", "160 min" or "681.5 h".</summary>
    public static string Amount(decimal seconds)
    {
        var (unit, name) = Math.Abs(seconds) switch
        {
            > 0 and < Minute => (1, "s"),
            < LeastShownInHours => (Minute, "min"),
            _ => (Hour, "h"),
        };
        return $"{Words.Number(Math.Round(seconds / unit, 1, MidpointRounding.AwayFromZero))} {name}";
    }

    /// <summary>"proven optimal", or "not proven optimal, but no plan can be more than 4% better".</summary>
    public static string Proof(Result result) =>
        result.Status == Status.Optimal ? "proven optimal" : NotProven(result.Objective, result.Bound);

    /// <summary>What a bound means for the decision: how much a longer search could gain at most.</summary>
    public static string NotProven(decimal? cost, decimal? bound) =>
        MostGainPercent(cost, bound) switch
        {
            null => "not proven optimal, and a much better plan is not ruled out",
            0 => "not proven optimal, though no plan can cost less",
            var percent => $"not proven optimal, but no plan can be more than {Words.Number(percent.Value)}% better",
        };

    /// <summary>Rounded up, so that the promise holds. Null when the bound promises nothing.</summary>
    public static decimal? MostGainPercent(decimal? cost, decimal? bound)
    {
        if (cost is not { } paid || bound is not { } least)
            return null;
        if (least >= paid)
            return 0;
        if (least <= 0)
            return null;
        decimal percent = 100 * (paid - least) / paid;
        decimal rounded = Math.Round(percent, percent < 1 ? 1 : 0, MidpointRounding.ToPositiveInfinity);
        return rounded < 100 ? rounded : null;
    }
}
