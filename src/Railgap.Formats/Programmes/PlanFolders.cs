using Railgap.Model;
using Railgap.Programmes;
using Railgap.Programmes.Plans;

namespace Railgap.Formats.Programmes;

/// <summary>Gives each plan of a programme a folder, named after its first work in a way that any disk takes.</summary>
internal sealed class PlanFolders
{
    public const string Parent = "plans";

    private const int LongestName = 60;

    private readonly Dictionary<AppliedPlan, string> _names = [];

    public PlanFolders(ProgrammeResult result)
    {
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        Plans = result.Placed.ToLookup(work => work.Plan);
        foreach (PlacedWork work in Plans.Select(works => works.First()))
        {
            var letters = work.Work.Id.Take(LongestName).Select(c => char.IsLetterOrDigit(c) || c == '-' ? c : '_');
            _names[work.Plan] = Words.Unused(string.Concat(letters), taken.Add);
        }
    }

    /// <summary>Each plan with its works.</summary>
    public ILookup<AppliedPlan, PlacedWork> Plans { get; }

    public IEnumerable<string> Names => _names.Values;

    /// <summary>From the programme's own folder.</summary>
    public string PathOf(AppliedPlan plan) => $"{Parent}/{_names[plan]}";
}
