using Railgap.Solving;

namespace Railgap.Reports.Figures;

/// <summary>Series of points against two axes.</summary>
internal sealed record Chart(string Title, Axis X, Axis Y, IReadOnlyList<Series> Series) : Figure(Title)
{
    /// <summary>Labelled upright lines, such as a median.</summary>
    public IReadOnlyList<ChartGuide> Guides { get; init; } = [];

    /// <summary>Cost and bound over time; null when the search had nothing to improve.</summary>
    public static Chart? OfProgress(IReadOnlyList<SearchProgress> history, bool isCostInSeconds = true)
    {
        var withPlan = history.Where(step => step.Objective is not null);
        if (withPlan.DistinctBy(step => (step.Objective, step.Bound)).Count() < 2)
            return null;
        return new Chart(
            "Cost and bound during the search",
            new Axis("Seconds of search", Scale.Number, FromZero: true),
            new Axis("Cost", isCostInSeconds ? Scale.Duration : Scale.Number),
            [
                Steps("Best plan", step => step.Objective),
                Steps("Lower bound", step => history[^1].Bound == 0 ? null : step.Bound),
            ]
        )
        {
            Caption = history[^1].Bound is null or 0
                ? "The search found no useful lower bound."
                : "No plan can cost less than the bound. Where the two meet, the plan is proven best.",
        };

        Series Steps(string name, Func<SearchProgress, decimal?> value) =>
            new(
                name,
                SeriesShape.Steps,
                [
                    .. history
                        .Where(
                            (step, i) =>
                                value(step) is not null
                                && (i == 0 || i == history.Count - 1 || value(step) != value(history[i - 1]))
                        )
                        .Select(step => new Point(Math.Round(step.Elapsed.TotalSeconds, 3), (double)value(step)!))
                        .OrderBy(point => point.X),
                ]
            );
    }
}

internal sealed record Axis(string Label, Scale Scale, bool FromZero = false);

/// <summary>How an axis reads. Clock times and durations are in seconds, shares from 0 to 1.</summary>
internal enum Scale
{
    Number,
    Count,
    Clock,
    Duration,
    Share,
}

internal sealed record Series(string Name, SeriesShape Shape, IReadOnlyList<Point> Points)
{
    /// <summary>For bars: the width of each, which starts at its point.</summary>
    public double? BarWidth { get; init; }
}

internal enum SeriesShape
{
    Line,
    Steps,
    Bars,
    Dots,
}

internal sealed record Point(double X, double Y, string? Note = null);

internal sealed record ChartGuide(double X, string Label);
