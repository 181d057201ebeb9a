using System.Text.Json.Serialization;
using Railgap.Reports.Figures;

namespace Railgap.Reports;

/// <summary>The pictures and tables that follow a command's answer, in the HTML report and in the workbench.</summary>
internal sealed record Report
{
    /// <summary>The few figures that a reader takes away. Two variants are compared by them.</summary>
    public IReadOnlyList<Fact> Facts { get; init; } = [];

    /// <summary>Sentences that belong with the answer, such as why there is no plan.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Short tables that come before the pictures.</summary>
    public IReadOnlyList<ReportTable> LeadingTables { get; init; } = [];

    public IReadOnlyList<Figure> Figures { get; init; } = [];

    /// <summary>Those with no rows are not shown.</summary>
    public IReadOnlyList<ReportTable> Tables { get; init; } = [];

    /// <summary>False where the problem itself says what a cost is, so that it cannot be shown as time.</summary>
    [JsonIgnore]
    public bool IsCostInSeconds { get; init; } = true;

    public static Report Join(IEnumerable<Report> parts) => parts.Aggregate(new Report(), Join);

    private static Report Join(Report first, Report second) =>
        new()
        {
            Facts = [.. first.Facts, .. second.Facts],
            Notes = [.. first.Notes, .. second.Notes],
            LeadingTables = [.. first.LeadingTables, .. second.LeadingTables],
            Figures = [.. first.Figures, .. second.Figures],
            Tables = [.. first.Tables, .. second.Tables],
        };
}
