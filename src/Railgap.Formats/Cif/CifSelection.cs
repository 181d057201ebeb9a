using Railgap.Formats.Gtfs;

namespace Railgap.Formats.Cif;

/// <summary>
/// Which schedules an import takes. An agency is an operator's code, and a route is a train service code.
/// </summary>
internal sealed class CifSelection
{
    private readonly HashSet<string> _operators;
    private readonly HashSet<string> _services;

    public CifSelection(GtfsOptions options, IEnumerable<CifSchedule> schedules)
    {
        if (options.RouteTypes.Count > 0)
            throw new InputException("--route-type", "A CIF timetable has no route types.", "Leave it out.");
        _operators = Match("--agency", "operator", options.Agencies, schedules.Select(train => train.Operator));
        _services = Match("--route", "service code", options.Routes, schedules.Select(train => train.ServiceCode));
    }

    public RouteUse UseOf(CifSchedule schedule)
    {
        if (!schedule.IsTrain)
            return RouteUse.NotRail;
        bool isChosen = Allows(_operators, schedule.Operator) && Allows(_services, schedule.ServiceCode);
        return isChosen ? RouteUse.Imported : RouteUse.MapOnly;
    }

    private static bool Allows(HashSet<string> chosen, string? code) =>
        chosen.Count == 0 || chosen.Contains(code ?? "");

    private static HashSet<string> Match(
        string option,
        string kind,
        IEnumerable<string> typed,
        IEnumerable<string?> all
    )
    {
        var codes = new NameIndex<string>(kind, all.OfType<string>().Distinct(), code => code);
        return [.. typed.Select(Find)];

        string Find(string text)
        {
            try
            {
                return codes.Exact(text.Trim().ToUpperInvariant());
            }
            catch (ValueException unknown)
            {
                throw new InputException([unknown.At(option, text)]);
            }
        }
    }
}
