using Railgap.Checking;
using Railgap.Formats;
using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Rescheduling;

namespace Railgap.Reports.HandOver;

/// <summary>
/// What signallers, crews and bus operators need to know of a plan. It is made from a result's tables alone, so it is
/// the same whether the plan was just solved, was edited by hand, or was saved last week.
/// </summary>
internal sealed class WorksNotice
{
    /// <summary>
    /// The diagram shows this many stations beyond each end of the works, so that it is legible on paper.
    /// </summary>
    private const int StationsAroundWorks = 5;

    private readonly NoticePlan _plan;

    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public WorksNotice(Scenario result)
    {
        _plan = new NoticePlan(result);
        using var display = TimeDisplay.Use(_plan.Calendar);
        Headline = Describe();
        Warnings = [.. NoticeWarnings.Of(result, _plan)];
        Tables =
        [
            PossessionList.Of(_plan),
            AlteredTrainList.Trains(_plan),
            SingleLineOrder.Of(_plan),
            TurnaroundList.Of(_plan),
            BusList.Of(result, _plan),
            StationOrder.Of(_plan),
            AlteredTrainList.Times(_plan),
        ];
    }

    public string Headline { get; }

    /// <summary>What the plan rests on, and whatever is wrong with it.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>The possession first, and the longest lists last.</summary>
    public IReadOnlyList<NoticeTable> Tables { get; }

    /// <summary>Writes an .xlsx workbook with a sheet for each table, and leaves the stream open.</summary>
    public void WriteWorkbook(Stream stream) => NoticeWorkbook.Write(this, stream);

    /// <summary>The notice for <see cref="HtmlReport"/>, which draws one diagram for each night.</summary>
    /// <param name="source">What the reader knows the scenario as.</param>
    public ReportPage ToPage(string source)
    {
        using var display = TimeDisplay.Use(_plan.Calendar);
        var report = new Report
        {
            Facts = Facts(),
            Notes = Assumptions.Of(new RescheduleProblem(_plan.Revised.Planned, _plan.Closures)) is { } assumed
                ? [assumed]
                : [],
            LeadingTables = [Tables[0].ToReportTable()],
            Figures = [Diagram()],
            Tables = [.. Tables.Skip(1).Select(table => table.ToReportTable())],
        };
        return new ReportPage(source, Asked: "", Headline, report)
        {
            Caveats = Warnings,
            Calendar = PageCalendar.Of(_plan.Calendar),
        };
    }

    private TimeDistance Diagram()
    {
        Network network = _plan.Network;
        var whole = new TimeDistance(network, TrainPath.Of(_plan.Revised), Block.Of(network, _plan.Closures));
        var onLines = Stretches().SelectMany(stretch => stretch.Stations);
        var turns = _plan.Workings.Where(working => working.EndsShort).Select(working => working.Route[^1].Station);
        HashSet<int> wanted = [.. onLines.Concat(ClosedStations()).Concat(turns).Select(network.StationIndex)];
        return whole with { Corridors = [.. whole.Corridors.Select(AroundWorks)] };

        Corridor AroundWorks(Corridor corridor)
        {
            List<int> stations = [.. corridor.Stations];
            if (!corridor.IsMarked || !stations.Exists(wanted.Contains))
                return corridor;
            int first = Math.Max(0, stations.FindIndex(wanted.Contains) - StationsAroundWorks);
            int last = stations.FindLastIndex(wanted.Contains) + StationsAroundWorks;
            return corridor with { Stations = [.. stations.Take(first..(last + 1))] };
        }
    }

    private IEnumerable<LineStretch> Stretches() =>
        _plan.Closures.SelectMany(closure => LineStretch.ClosedBy(closure, _plan.Network));

    private IEnumerable<string> ClosedStations() =>
        _plan.Closures.SelectMany(closure =>
            closure.StationTracks.Union(closure.Platforms.Select(closed => closed.Station))
        );

    private string Describe()
    {
        List<Interval> spans = [.. _plan.Closures.SelectMany(closure => closure.PlacedSpans)];
        if (spans.Count == 0)
            return "Notice of altered trains";
        var places = Stretches().Any()
            ? Stretches().Select(stretch => stretch.Label)
            : ClosedStations().Select(_plan.Name);
        var whole = new Interval(spans.Min(span => span.Start), spans.Max(span => span.End));
        string times = spans.Count == 1 ? $"{whole}" : $"{spans.Count} possessions, {whole}";
        return $"Works notice for {Words.List(places.Distinct(), most: 3)}: {times}";
    }

    private List<Fact> Facts()
    {
        var effects = _plan.Effects;
        (string Label, int Count)[] kinds =
        [
            ("Delayed", effects.Count(effect => effect.Delay > Duration.Zero)),
            ("Cancelled", effects.Count(effect => effect.Cancelled)),
            ("Turned short", effects.Count(effect => effect.IsCutShort)),
            ("Diverted", effects.Count(effect => effect.Diversions.Count > 0)),
            ("On another track", effects.Count(effect => effect.TrackChanges > 0)),
        ];
        var counts = kinds.Where(kind => kind.Count > 0).Select(kind => Fact.Count(kind.Label, kind.Count));
        return [Fact.Count("Altered trains", effects.Count), .. counts];
    }
}
