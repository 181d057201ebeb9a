using Railgap.Insertion;
using Railgap.Model;
using Railgap.Reports.Figures;

namespace Railgap.Reports.Builders;

/// <summary>How extra trains fared over many days.</summary>
internal static class DelayReport
{
    private const int MostCharts = 4;
    private const int MostBins = 40;
    private static readonly int[] BinSeconds = [5, 10, 30, 60, 120, 300, 600, 900, 1800, 3600];

    /// <summary>Empty with no study. The <paramref name="kind"/> of its days is "recorded" or "simulated".</summary>
    public static Report Of(DelayStudy? study, string kind)
    {
        if (study is null)
            return new Report();
        List<Fact> facts = [];
        if (study.Trains is [var only])
            facts.Add(ShareFact($"Fits on {kind} days", only.Fits));
        if (study.BaseHolds is { } holds)
            facts.Add(ShareFact($"Timetable holds on {kind} days", holds));
        var leastReliable = study.Trains.Where(train => train.Fits.Count > 0).OrderBy(train => train.Fits.Value);
        return new Report
        {
            Facts = facts,
            Figures = [.. leastReliable.Take(MostCharts).Select(train => Distribution(train, study.Days, kind))],
            Tables = [ExtraTrains(study, kind), Breakers(study, kind)],
        };
    }

    private static ReportTable ExtraTrains(DelayStudy study, string kind) =>
        ReportTable.Of(
            "Extra trains on " + Words.Count(study.Days, $"{kind} day"),
            study.Trains,
            ("Train", train => train.Train),
            ("Fits", train => Words.Percent(train.Fits.Value)),
            ("95% confidence", train => Range(train.Fits)),
            ("Median exit", train => train.Quantile(0.5)?.Exit),
            ("90% have left by", train => train.Quantile(0.9)?.Exit)
        );

    private static ReportTable Breakers(DelayStudy study, string kind) =>
        ReportTable.Of(
            $"Trains that break the timetable on {kind} days",
            study.Breakers,
            ("Train", breaker => breaker.Train),
            ("Days", breaker => Words.Percent(breaker.Days.Value)),
            ("95% confidence", breaker => Range(breaker.Days))
        );

    private static Fact ShareFact(string label, Share share) =>
        new(label, Words.Percent(share.Value), $"{Range(share)}, at 95% confidence");

    private static string Range(Share share) => $"{Words.Percent(share.Low)} to {Words.Percent(share.High)}";

    private static Chart Distribution(TrainReliability train, int days, string kind)
    {
        double[] exits = [.. train.Exits.OfType<Time>().Select(exit => (double)exit.Seconds)];
        double spread = exits.Max() - exits.Min();
        double width = BinSeconds.FirstOrDefault(seconds => seconds * MostBins >= spread, BinSeconds[^1]);
        Point[] bins =
        [
            .. exits
                .CountBy(exit => Math.Floor(exit / width) * width)
                .OrderBy(bin => bin.Key)
                .Select(bin => new Point(bin.Key, (double)bin.Value / days, Words.Count(bin.Value, "day"))),
        ];
        var marked = train.Quantiles.Where(quantile => quantile.Level is 0.5 or 0.9);
        string failures = $"On the other {Words.Percent(1 - train.Fits.Value)} of days it does not fit.";
        return new Chart(
            $"When {train.Train} leaves, on {Words.Count(days, $"{kind} day")}",
            new Axis("Exit time", Scale.Clock),
            new Axis("Share of days", Scale.Share, FromZero: true),
            [new Series("Days", SeriesShape.Bars, bins) { BarWidth = width }]
        )
        {
            Guides = [.. marked.Select(ToGuide)],
            Caption = train.Fits.Count < days ? failures : null,
        };
    }

    private static ChartGuide ToGuide(ExitQuantile quantile) =>
        new((double)quantile.Exit.Seconds, $"{100 * quantile.Level:0}% by {quantile.Exit}");
}
