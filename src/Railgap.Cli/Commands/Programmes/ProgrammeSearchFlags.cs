using System.CommandLine;
using Railgap.Cli.Commands.Rescheduling;
using Railgap.Cli.Hosting;
using Railgap.Programmes;
using Railgap.Rescheduling;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>The options that say how a programme is searched for.</summary>
internal sealed class ProgrammeSearchFlags
{
    /// <summary>
    /// For each problem. Counted work is the default, so that a resumed run agrees with an unbroken one.
    /// </summary>
    private const double UsualEffort = 0.2;

    private readonly Option<string> _method = new Option<string>("--method")
    {
        Description = "Choose dates by cost, or give each work in turn its quietest window. Default: cheapest.",
    }.AcceptOnlyFromAmong("cheapest", "quietest");
    private readonly RescheduleSearchFlags _search = new("Limit each problem by the clock, in place of --effort 0.2.");

    public IEnumerable<Option> Options => [_method, .. _search.Options];

    public ProgrammeMethod Method(ParseResult arguments) =>
        Enum.Parse<ProgrammeMethod>(arguments.GetValue(_method) ?? "cheapest", ignoreCase: true);

    public RescheduleOptions Read(ParseResult arguments)
    {
        bool isByClock =
            arguments.FirstGiven(_search.Options.Where(option => option.Name == "--time-limit")) is not null;
        return _search.Apply(arguments, new RescheduleOptions { Effort = isByClock ? null : UsualEffort });
    }
}
