using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>What the reader of a notice must know before trusting it.</summary>
internal static class NoticeWarnings
{
    public static IEnumerable<string> Of(Scenario result, NoticePlan plan)
    {
        // The tables may have been edited since they were solved.
        var conflicts = RevisionChecker.Check(plan.Revised, plan.AllClosures, plan.Connections);
        if (conflicts.Count > 0)
        {
            string count = Words.Count(conflicts.Count, "conflict");
            yield return $"This plan has {count}. The first is: {conflicts[0].Message}";
        }

        List<string> unplaced = [.. plan.AllClosures.Except(plan.Closures).Select(closure => closure.Id)];
        if (unplaced.Count > 0)
            yield return $"This notice leaves out works that have no start yet: {Words.List(unplaced)}.";

        var ofSteps = HistoryTable.Read(result).Select(step => step.Warnings);
        foreach (string warnings in ofSteps.Where(text => text.Length > 0).Distinct())
            yield return warnings;
    }
}
