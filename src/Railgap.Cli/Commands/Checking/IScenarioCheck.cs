using System.CommandLine;
using Railgap.Checking;
using Railgap.Cli.Hosting;
using Railgap.Reports;

namespace Railgap.Cli.Commands.Checking;

/// <summary>The part of <c>check</c> for one kind of table. A scenario may hold several kinds.</summary>
internal interface IScenarioCheck
{
    IEnumerable<Option> Options => [];

    /// <summary>Null when the scenario has no tables of this kind.</summary>
    Findings? Check(Request request);
}

/// <summary>What one part of <c>check</c> found.</summary>
/// <param name="Checked">What was looked at, as in "114 trains and 2 fixed closures".</param>
/// <param name="Conflicts">The broken rules.</param>
internal sealed record Findings(string Checked, IReadOnlyList<Conflict> Conflicts)
{
    public Func<Report>? Report { get; init; }

    /// <summary>The end of the last works that the trains were held against.</summary>
    public Reach? Reach { get; init; }
}
