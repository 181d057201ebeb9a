using Railgap.Checking;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Reports.Figures;

namespace Railgap.Reports.Builders;

/// <summary>A station's occupation and layout: as it stands, or with extra trains put through it.</summary>
internal static class StationReport
{
    private const int MostRoutes = 200;
    private const int FewTrains = 10;

    /// <summary>A station of up to so many edges is shown whole, in the planner's own order.</summary>
    private const int FewEdges = 44;
    private static readonly Duration Hour = Duration.FromHours(1);

    public static Report Of(
        StationLayout layout,
        IReadOnlyList<Occupation> occupancy,
        IReadOnlyList<Conflict> conflicts
    )
    {
        var edges = conflicts
            .Select(conflict => conflict.Place)
            .Where(layout.HasEdge)
            .Concat(layout.Edges.Where(edge => edge.IsPlatform).Select(edge => edge.Id))
            .Concat(occupancy.Select(held => held.Edge));
        if (layout.Edges.Count <= FewEdges)
            edges = layout.Edges.Select(edge => edge.Id);
        Interval? focus = conflicts is [{ Span: var first }, ..]
            ? new Interval(first.Start - Hour, first.End + Hour)
            : null;
        var bars = occupancy.Select(held => Held(held, isInTheWay: false));
        var chart = new OccupationChart("Occupation of the station", Lanes(layout, edges), bars, focus)
        {
            Conflicts = conflicts,
        };
        return new Report
        {
            Facts = [Fact.Count("Edges", layout.Edges.Count), Fact.Count("Occupations", occupancy.Count)],
            Figures = [chart, Map(layout, [])],
        };
    }

    public static Report Of(InsertionProblem problem, InsertionResult result)
    {
        StationLayout layout = problem.Layout;
        List<TrainPlan> plans = [.. result.Trains.Select(train => train.Plan).OfType<TrainPlan>()];
        List<TrainOutcome> refused = [.. result.Trains.Where(train => train.Plan is null)];
        var report = new Report
        {
            Facts = [.. Facts(result, plans)],
            Notes = refused is [var one] ? [$"{one.Train.Id} at {one.Train.Arrival}: {one.Refusal!.Reason}"] : [],
            Figures = [Occupations(problem, result, plans, refused), Map(layout, plans)],
            Tables = [Refused(refused), Fitted(layout, plans), Bottlenecks(layout, result.Capacity)],
        };
        return Report.Join([
            report,
            DelayReport.Of(result.RecordedDays, "recorded"),
            DelayReport.Of(result.Simulation, "simulated"),
            new Report { Tables = [Movements(layout, plans)] },
        ]);
    }

    private static IEnumerable<Fact> Facts(InsertionResult result, List<TrainPlan> plans)
    {
        string? outOf = result.Capacity is null ? $"of {Words.Number(result.Trains.Count)}" : null;
        if (result.Trains.Count != 1)
            yield return Fact.Count("Trains that fit", plans.Count, outOf);
        if (plans is [var only])
        {
            yield return new Fact("Enters", $"{only.Arrival}");
            yield return new Fact("Leaves", $"{only.Exit}");
            yield return new Fact("In the station", $"{only.Exit - only.Arrival}");
        }
        yield return Fact.Proof(result);
    }

    private static ReportTable Refused(List<TrainOutcome> refused) =>
        ReportTable.Of(
            "Trains that do not fit",
            refused,
            train => train.Refusal!.InTheWay is [var held, ..] ? new Spot(held.Edge, held.Span) : null,
            ("Train", train => train.Train.Id),
            ("Arrival", train => train.Train.Arrival),
            ("Nearest that fits", train => train.Refusal!.NearestArrival),
            ("Why", train => train.Refusal!.Reason)
        );

    private static ReportTable Fitted(StationLayout layout, List<TrainPlan> plans) =>
        ReportTable.Of(
            "Trains that fit",
            plans,
            plan => new Spot((plan.Stop ?? plan.Movements[0].Edges[0]).Edge, new Interval(plan.Arrival, plan.Exit)),
            ("Train", plan => plan.Train),
            ("Enters", plan => plan.Arrival),
            ("Leaves", plan => plan.Exit),
            ("Route", plan => plan.Route),
            ("Stop edge", plan => plan.Stop is { } stop ? layout.Edge(stop.Edge).Label : null)
        );

    private static ReportTable Bottlenecks(StationLayout layout, StationCapacity? capacity) =>
        ReportTable.Of(
            "Bottlenecks",
            capacity?.Edges ?? [],
            ("Edge", load => layout.Edge(load.Edge).Label),
            ("Trains held up", load => load.HeldUp),
            ("Held before", load => Words.Percent(load.ShareBefore)),
            ("Held after", load => Words.Percent(load.ShareAfter))
        );

    private static ReportTable Movements(StationLayout layout, List<TrainPlan> plans) =>
        ReportTable.Of(
            "Movements",
            from plan in plans
            from movement in plan.Movements
            from visit in movement.Holds
            select (plan.Train, movement.Label, Visit: visit),
            ("Train", row => row.Train),
            ("Movement", row => row.Label),
            ("Edge", row => layout.Edge(row.Visit.Edge).Label),
            ("Enters", row => row.Visit.Enter),
            ("Leaves", row => row.Visit.Leave),
            ("Releases", row => row.Visit.Release)
        );

    /// <summary>The rows follow the trains' routes, so that a movement reads as a staircase.</summary>
    private static OccupationChart Occupations(
        InsertionProblem problem,
        InsertionResult result,
        List<TrainPlan> plans,
        List<TrainOutcome> refused
    )
    {
        HashSet<Occupation> inTheWay = [.. refused.SelectMany(train => train.Refusal!.InTheWay)];
        var held = problem
            .Occupancy.Concat(result.BaseTrains.SelectMany(train => train.Plan?.Occupations() ?? []))
            .Select(occupation => Held(occupation, inTheWay.Contains(occupation)));
        var inserted =
            from plan in plans
            from movement in plan.Movements
            from visit in movement.Holds
            select new Bar(visit.Edge, visit.Enter, visit.Release, plan.Train, KindOf(movement.Role));
        bool isCrowded = result.Trains.Count > FewTrains;
        var stops = plans
            .Where(_ => isCrowded)
            .Select(plan => plan.Stop?.Edge)
            .OfType<string>()
            .OrderBy(problem.Layout.EdgeIndex);
        string[] edges =
        [
            .. stops,
            .. plans.SelectMany(plan => plan.Occupations()).Select(occupation => occupation.Edge),
            .. refused.SelectMany(train => train.Train.Routes).SelectMany(route => route.Edges),
            .. inTheWay.Select(occupation => occupation.Edge),
        ];

        // Among many trains, an hour is as much as stays legible.
        List<Interval> spans =
        [
            .. plans.SelectMany(plan => plan.Occupations().Select(occupation => occupation.Span)),
            .. refused.Select(train => new Interval(train.Train.Arrival, train.Train.Arrival + train.Train.MinDwell)),
        ];
        Time start = spans.Select(span => span.Start).DefaultIfEmpty().Min();
        Time end = spans.Select(span => span.End).DefaultIfEmpty().Max();
        if (isCrowded)
            end = Time.Min(end, start + Hour);
        string rows = isCrowded ? "The stop edges come first, then the rest of" : "A row for each edge on";
        return new OccupationChart(
            "Occupation of the station",
            Lanes(problem.Layout, edges.Length > 0 ? edges : problem.Layout.Edges.Select(edge => edge.Id)),
            held.Concat(inserted),
            spans.Count > 0 ? new Interval(start, end) : null
        )
        {
            Caption =
                $"{rows} the trains' routes, in running order. "
                + "A bar lasts from the head's entry until the edge is released.",
            Legend = new Dictionary<BarKind, string> { [BarKind.Affected] = "In the way" },
        };
    }

    /// <summary>It has no edges, and is not shown, where the nodes have no coordinates.</summary>
    private static LayoutMap Map(StationLayout layout, IEnumerable<TrainPlan> plans)
    {
        IReadOnlyDictionary<string, Position> positions = layout.Positions;
        var edges = layout
            .Edges.Where(edge => positions.ContainsKey(edge.From) && positions.ContainsKey(edge.To))
            .Select(edge => new MapEdge(
                edge.Id,
                edge.Label,
                positions[edge.From],
                positions[edge.To],
                edge.IsPlatform
            ));
        var routes = plans
            .Take(positions.Count > 0 ? MostRoutes : 0)
            .Select(plan => new MapRoute(plan.Train, plan.Stop?.Edge, [.. plan.Movements.Select(ToMap)]));
        return new LayoutMap("Station layout", [.. edges], [.. routes])
        {
            Caption =
                "Turned so that the platforms lie across the page, and stretched to part the tracks. "
                + "The curves between nodes are estimated.",
        };

        static MapMovement ToMap(Movement movement) =>
            new(KindOf(movement.Role), [.. movement.Edges.Select(visit => visit.Edge)]);
    }

    private static IEnumerable<Lane> Lanes(StationLayout layout, IEnumerable<string> edges)
    {
        return edges.Distinct().Select(layout.Edge).Select(edge => new Lane(edge.Id, Label(edge)));

        static string Label(Edge edge) =>
            edge is { IsPlatform: true, Name: null } ? $"{edge.Id} (platform)" : edge.Label;
    }

    private static Bar Held(Occupation held, bool isInTheWay)
    {
        BarKind usual = held.Train is null ? BarKind.Shunting : BarKind.Held;
        return new Bar(held.Edge, held.Span.Start, held.Span.End, held.Train, isInTheWay ? BarKind.Affected : usual);
    }

    private static BarKind KindOf(MovementRole role) =>
        role switch
        {
            MovementRole.Detach => BarKind.Detach,
            MovementRole.Attach => BarKind.Attach,
            _ => BarKind.Train,
        };
}
