using Railgap.Formats.Programmes;
using Railgap.Model;
using Railgap.Programmes;
using Railgap.Reports.Figures;
using Railgap.Solving;

namespace Railgap.Reports.Builders;

/// <summary>A programme of works: a calendar by line, a map, and the works by cost and by date.</summary>
internal sealed class ProgrammeReport
{
    private const int CostliestShown = 10;

    private static readonly string[] MapLevels =
    [
        "No works",
        "Works that cost nothing",
        "Works with a cost",
        "Minor impact",
        "Medium impact or more",
    ];

    private static readonly Dictionary<BarKind, string> BarNames = new()
    {
        [BarKind.Held] = "Costs nothing",
        [BarKind.Affected] = "Has a cost",
        [BarKind.Detach] = "Medium impact or more",
    };

    private readonly ProgrammeResult _result;
    private readonly Network _network;

    private ProgrammeReport(ProgrammeResult result) => (_result, _network) = (result, result.Problem.Timetable.Network);

    public static Report Of(ProgrammeResult result, PlanFolders plans) => new ProgrammeReport(result).Build(plans);

    private Report Build(PlanFolders plans)
    {
        var costliest = _result.Placed.Where(work => work.Cost > 0).OrderByDescending(work => work.Cost);
        return new Report
        {
            Facts =
            [
                Fact.Count("Works placed", _result.Placed.Count(), $"of {Words.Number(_result.Works.Count)}"),
                Fact.Count("Cost nothing", _result.Placed.Count(work => work.Cost == 0)),
                Fact.Count("In shared possessions", _result.Placed.Count(work => work.SharedPossession is not null)),
                .. Fact.Cost(_result, CostWords.OfRescheduling),
            ],
            Figures = [Calendar(), Map()],
            Tables =
            [
                ReportTable.Of(
                    "Not placed",
                    _result.Unplaced,
                    ("Work", left => left.Work.Id),
                    ("Place", left => WorkPlaces.Describe(left.Work.Closure, _network)),
                    ("Why", left => left.Reason)
                ),
                Table("The costliest works", costliest.Take(CostliestShown), plans),
                Table("All works by date", _result.Placed.OrderBy(work => work.Placement.Start), plans),
            ],
        };
    }

    private ReportTable Table(string title, IEnumerable<PlacedWork> works, PlanFolders plans) =>
        ReportTable.Of(
            title,
            works,
            work => new Spot(LinesOf(work).First(), work.Placement.Extent),
            ("Work", work => work.Work.Id),
            ("Place", work => WorkPlaces.Describe(work.Work.Closure, _network)),
            ("Start", work => Dated(work.Placement.Start)),
            ("Length", work => work.Work.Closure.Duration),
            ("Times", work => work.Work.Repeats.Count > 1 ? work.Work.Repeats.Count : null),
            ("Crew", work => work.Work.Crew?.Name),
            ("Possession", work => work.SharedPossession),
            ("Cost (min)", work => Math.Round(work.Cost / 60)),
            ("Trains changed", work => work.Effects.Count),
            ("Traffic lost", work => $"{Words.Number(Math.Round((decimal)work.Impact.Share * 100))}%"),
            ("Class", work => work.Impact.ClassName),
            ("Plan", work => plans.PathOf(work.Plan))
        );

    private OccupationChart Calendar()
    {
        List<Bar> bars =
        [
            .. from work in _result.Placed
            from line in LinesOf(work)
            from span in work.Placement.Spans
            select new Bar(line, span.Start, span.End, work.Work.Id, KindOf(work)) { Note = Outline(work) },
        ];
        var lanes = bars.Select(bar => bar.Place).Distinct().Order(StringComparer.Ordinal);
        return new OccupationChart("Calendar by line", lanes.Select(line => new Lane(line, line)), bars, focus: null)
        {
            Legend = BarNames,
            Caption = "Each row is a line from one junction to the next.",
        };
    }

    private NetworkMap Map()
    {
        var worksOn = _result
            .Placed.SelectMany(SectionsNear, (work, section) => (Work: work, section.Id))
            .ToLookup(at => at.Id, at => at.Work);
        return NetworkMap.Of("Where the works are", _network, MapLevels, Describe);

        (int, IEnumerable<string>) Describe(Section section)
        {
            var works = worksOn[section.Id].OrderBy(work => work.Placement.Start);
            return (works.Select(LevelOf).DefaultIfEmpty().Max(), works.Select(work => $"{work.Work.Id}: {work.When}"));
        }
    }

    /// <summary>Works in a station are shown on one of its sections.</summary>
    private IEnumerable<Section> SectionsNear(PlacedWork work) =>
        work.Work.Closure.Tracks.Count > 0
            ? WorkPlaces.SectionsOf(work.Work.Closure, _network)
            : WorkPlaces.StationsOf(work.Work.Closure).SelectMany(station => _network.SectionsAt(station).Take(1));

    private IEnumerable<string> LinesOf(PlacedWork work)
    {
        if (work.Work.Closure.Tracks.Count == 0)
            return [WorkPlaces.Describe(work.Work.Closure, _network)];
        var lines = SectionsNear(work).Select(section => WorkPlaces.LineThrough(section, _network));
        return lines.Select(line => string.Join(" – ", new[] { line[0], line[^1] }.Select(Name).Order())).Distinct();

        string Name(string station) => _network.Station(station).Label;
    }

    private string Outline(PlacedWork work) =>
        $"{WorkPlaces.Describe(work.Work.Closure, _network)}. "
        + $"Cost {CostWords.Amount(work.Cost)}, class {work.Impact.ClassName}.";

    /// <summary>With its date, also on the first day.</summary>
    private static string Dated(Time time) => TimeDisplay.Current?.Calendar?.ShowDated(time) ?? $"{time}";

    private static int LevelOf(PlacedWork work) =>
        work switch
        {
            { Impact.Class: >= ImpactClass.Medium } => 4,
            { Impact.Class: ImpactClass.Minor } => 3,
            { Cost: > 0 } => 2,
            _ => 1,
        };

    private static BarKind KindOf(PlacedWork work) =>
        work switch
        {
            { Impact.Class: >= ImpactClass.Medium } => BarKind.Detach,
            { Cost: > 0 } => BarKind.Affected,
            _ => BarKind.Held,
        };
}
