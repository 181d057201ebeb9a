using Railgap.Checking;

namespace Railgap.Reports.Builders;

/// <summary>
/// The conflicts that <c>check</c> found, around the pictures of each kind of table that it looked at.
/// </summary>
internal static class CheckReport
{
    public static Report Of(IReadOnlyList<Conflict> conflicts, IEnumerable<Report> parts) =>
        Report.Join(
            parts.Prepend(
                new Report
                {
                    Facts =
                    [
                        Fact.Count(
                            "Conflicts",
                            conflicts.Count,
                            conflicts.Count == 0
                                ? null
                                : string.Join(
                                    ", ",
                                    conflicts.CountBy(c => c.Rule).Select(rule => $"{rule.Key}: {rule.Value}")
                                )
                        ),
                    ],
                    Tables = [TimetableReport.Conflicts("Conflicts", conflicts)],
                }
            )
        );
}
