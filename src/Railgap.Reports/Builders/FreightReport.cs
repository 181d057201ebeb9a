using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Solving;

namespace Railgap.Reports.Builders;

/// <summary>Slots and the freight trains on them, among the timetabled trains.</summary>
internal static class FreightReport
{
    public static Report Of(FreightProblem problem, FreightResult result)
    {
        Network network = problem.Network;
        HashSet<string> used = [.. result.Paths.SelectMany(path => path.Slots).Select(slot => slot.Id)];
        var freight = result.Paths.Select(path =>
            TrainPath.Of(problem.Timetable, path.ToTrain(), PathKind.Freight) with
            {
                Note = $"Ready at {path.Train.Ready}",
            }
        );
        IReadOnlyList<Closure> closures = result.Closures.Count > 0 ? result.Closures : problem.Closures;
        return new Report
        {
            Facts =
            [
                Fact.Count("Trains placed", result.Paths.Count, $"of {Words.Number(problem.Trains.Count)}"),
                Fact.Count("Slots used", used.Count, $"of {Words.Number(problem.Slots.Count)}"),
                Total("Running", path => path.Running),
                Total("Stopping on the way", path => path.Stopping),
                Total("Waiting to leave", path => path.Waiting),
                .. Fact.Cost(result, CostWords.OfFreight),
                Fact.Proof(result),
            ],
            Notes = result.Reasons,
            Figures =
            [
                Diagram(problem.Timetable, problem.Slots.Where(slot => !used.Contains(slot.Id)), freight, closures, []),
            ],
            Tables =
            [
                ReportTable.Of(
                    "Trains left out",
                    result.Unplaced,
                    ("Train", left => left.Train.Id),
                    ("From", left => Name(left.Train.From)),
                    ("To", left => Name(left.Train.To)),
                    ("Ready", left => left.Train.Ready),
                    ("Why", left => left.Reason)
                ),
                ReportTable.Of(
                    "Freight paths",
                    result.Paths,
                    path => new Spot(path.Slots[0].SectionIn(network).Id, path.Span),
                    ("Train", path => path.Train.Id),
                    ("From", path => Name(path.Train.From)),
                    ("To", path => Name(path.Train.To)),
                    ("Ready", path => path.Train.Ready),
                    ("Departs", path => path.Span.Start),
                    ("Arrives", path => path.Span.End),
                    ("Waits", path => path.Waiting),
                    ("Stops", path => path.Stopping),
                    ("Slots", path => path.Slots.Select(slot => slot.Id))
                ),
                ReportTable.Of(
                    "Room for more trains",
                    result.Spare,
                    ("From", spare => Name(spare.Kind.From)),
                    ("To", spare => Name(spare.Kind.To)),
                    ("More trains found", spare => spare.Paths.Count),
                    ("At most", spare => spare.Bound)
                ),
                TimetableReport.Closures(network, closures),
                SlotUse(network, result.Sections.OrderByDescending(use => use.Used / Math.Max(1.0, use.Slots))),
            ],
        };

        string Name(string station) => network.Station(station).Label;

        Fact Total(string label, Func<FreightPath, Duration> part) => new(label, $"{result.Total(part)}");
    }

    /// <summary>A new catalogue.</summary>
    public static Report Of(SlotProblem problem, SlotResult result) =>
        new()
        {
            Facts =
            [
                Fact.Count("Slots", result.Slots.Count),
                Fact.Count("Sections", result.Sections.DistinctBy(use => use.Section).Count()),
            ],
            Notes = result.Reasons,
            Figures = [Diagram(problem.Timetable, result.Slots, [], problem.Closures, [])],
            Tables = [SlotUse(problem.Timetable.Network, result.Sections.OrderBy(use => use.Slots))],
        };

    /// <summary>A catalogue as it stands.</summary>
    public static Report Of(Timetable timetable, IReadOnlyList<Slot> slots, IReadOnlyList<Conflict> conflicts) =>
        new()
        {
            Facts =
            [
                Fact.Count(
                    "Slots",
                    slots.Count,
                    $"{Words.Number(slots.Count(slot => slot.TakenBy is not null))} taken"
                ),
            ],
            Figures = [Diagram(timetable, slots, [], [], conflicts) with { Title = "Slots" }],
        };

    /// <summary>A slot taken earlier is not drawn: its train is in the timetable.</summary>
    private static TimeDistance Diagram(
        Timetable timetable,
        IEnumerable<Slot> slots,
        IEnumerable<TrainPath> freight,
        IEnumerable<Closure> closures,
        IEnumerable<Conflict> conflicts
    )
    {
        Network network = timetable.Network;
        var free = slots
            .Where(slot => slot.TakenBy is null)
            .Select(slot => new TrainPath(
                slot.Id,
                slot.Id,
                PathKind.Slot,
                [network.StationIndex(slot.From), network.StationIndex(slot.To)],
                [slot.Departure, slot.Departure, slot.Arrival, slot.Arrival]
            )
            {
                Tracks = [slot.TrackIn(network)],
            });
        return new TimeDistance(
            network,
            [.. TrainPath.Of(timetable), .. free, .. freight],
            Block.Of(network, closures),
            conflicts
        );
    }

    private static ReportTable SlotUse(Network network, IEnumerable<SectionUse> sections) =>
        ReportTable.Of(
            "Slots by section",
            sections,
            ("From", use => network.Station(use.From).Label),
            ("To", use => network.Station(use.To).Label),
            ("Slots", use => use.Slots),
            ("Used", use => use.Used > 0 ? use.Used : null),
            ("Closed", use => use.Closed > 0 ? use.Closed : null)
        );
}
