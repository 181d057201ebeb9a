using System.CommandLine;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Hosting;

/// <summary>
/// The options that choose the trains of a GTFS feed. None names a file, so the workbench may offer them all.
/// </summary>
internal sealed class FeedFlags
{
    private readonly Option<string> _date = new("--date")
    {
        Description = "For a GTFS feed or CIF file: the day to take, as in 2025-10-10.",
        HelpName = "date",
    };
    private readonly Option<string> _days = new("--days")
    {
        Description = "For a feed: how many days, from --date on. Default: those that the question reaches.",
        HelpName = "number",
    };
    private readonly Option<string[]> _routes = new("--route")
    {
        Description = "For a feed: only this route, by identifier or name. May be repeated.",
        HelpName = "route",
    };
    private readonly Option<string[]> _agencies = new("--agency")
    {
        Description = "For a feed: only this agency, by identifier or name. May be repeated.",
        HelpName = "agency",
    };
    private readonly Option<string> _types = new("--route-type")
    {
        Description = "For a GTFS feed: the route types to take, as in 1,2. Default: the railway ones.",
        HelpName = "numbers",
    };
    private readonly Option<bool> _noDefaults = new("--no-defaults")
    {
        Description = "For a feed: assume no margins, no time lost in unplanned stops, and no turnarounds.",
    };

    public IEnumerable<Option> Options => [_date, _days, _routes, _agencies, _types, _noDefaults];

    public GtfsOptions Read(ParseResult arguments) =>
        new()
        {
            Date = arguments.Parse(_date, text => (DateOnly?)CalendarTable.ParseDate(text)),
            Days = arguments.GetInteger(_days, 1, DayTrains.MostDays) ?? 1,
            AssumesOperatingRules = !arguments.GetValue(_noDefaults),
            Routes = arguments.GetValue(_routes) ?? [],
            Agencies = arguments.GetValue(_agencies) ?? [],
            RouteTypes = arguments.Parse(_types, text =>
                text.Split(',', StringSplitOptions.TrimEntries).Select(type => Values.ParseInteger(type, 0)).ToList()
            ) ?? [],
        };

    /// <summary>For input that is no feed, where these options would be ignored unnoticed.</summary>
    public void Refuse(ParseResult arguments, string input, params Option[] more)
    {
        if (arguments.FirstGiven(Options.Concat(more)) is { } given)
            throw new InputException(
                given.Name,
                $"This option is for a GTFS feed, and {input} is not one.",
                "Leave it out."
            );
    }
}
