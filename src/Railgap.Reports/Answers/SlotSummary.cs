using Railgap.Freight;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Reports.Answers;

/// <summary>What <c>slots</c> tells a person.</summary>
internal static class SlotSummary
{
    private const int SectionsShown = 10;

    public static string Of(SlotResult result, SlotOptions options, Network network)
    {
        if (result.Status != Status.Feasible)
            return $"No slots. {string.Join(' ', result.Reasons)}";
        string slots = Words.Count(result.Slots.Count, "slot");
        string sections = Words.Count(result.Sections.DistinctBy(use => use.Section).Count(), "section");
        var fewestFirst = result.Sections.OrderBy(use => use.Slots).Select(Row);
        return $"{slots} on {sections} from {options.Period}, free of conflicts. The sections with the fewest:\n"
            + TextTable.Format(["from", "to", "slots"], fewestFirst, SectionsShown);

        string[] Row(SectionUse use) =>
            [network.Station(use.From).Label, network.Station(use.To).Label, Words.Number(use.Slots)];
    }
}
