using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.Windows;

namespace Railgap.Reports.Builders;

/// <summary>A possession window among the traffic, and what a longer or shorter one would cost.</summary>
internal static class WindowReport
{
    /// <summary>
    /// The closed place is <paramref name="tracks"/> of a timetable's sections, station <paramref name="edges"/>, or
    /// both.
    /// </summary>
    public static Report Of(
        WindowResult result,
        Timetable? timetable,
        IReadOnlyList<ClosedTrack> tracks,
        IReadOnlyList<string> edges,
        Func<string?, string> trainLabel
    )
    {
        Lane[] lanes =
        [
            .. tracks
                .Select(track => track.Section)
                .Distinct()
                .Select(id => new Lane(id, timetable!.Network.Label(timetable.Network.Section(id)))),
            .. edges.Select(id => new Lane(id, id)),
        ];
        var placeLabels = lanes.DistinctBy(lane => lane.Place).ToDictionary(lane => lane.Place, lane => lane.Label);
        // The trade-off is cheap to find, and it is the picture that a planner bargains with.
        IReadOnlyList<Window> frontier = result.Options.Frontier
            ? result.Frontier
            : WindowSolver.Solve(result.Problem, result.Options with { Frontier = true, Top = 1 }).Frontier;
        string cost = result.Options.Minimize switch
        {
            WindowCost.Occupations => "Occupations affected",
            WindowCost.Weight => "Weight affected",
            _ => "Trains affected",
        };
        Figure?[] figures =
        [
            tracks.Count > 0 ? Diagram(result, timetable!, tracks) : null,
            Occupations(result, lanes, trainLabel),
            TradeOff(result, frontier, cost),
        ];
        return new Report
        {
            Facts = result.Window is { Span: var span } window
                ?
                [
                    Fact.Clock("From", span.Start),
                    Fact.Clock("To", span.End),
                    new("Length", $"{span.Length}"),
                    new(cost, Words.Number(window.Cost)),
                    Fact.Proof(result),
                ]
                : [Fact.Proof(result)],
            Figures = [.. figures.OfType<Figure>()],
            Tables =
            [
                ReportTable.Of(
                    "Movements in the window",
                    result.Window?.Movements ?? [],
                    movement => new Spot(movement.Edge, movement.Span),
                    ("Train", movement => trainLabel(movement.Train)),
                    ("Place", movement => placeLabels[movement.Edge]),
                    ("From", movement => movement.Span.Start),
                    ("To", movement => movement.Span.End)
                ),
                Windows("Other windows", result.Alternatives),
                Windows("The longest window at each cost", frontier),
            ],
        };

        ReportTable Windows(string title, IEnumerable<Window> windows) =>
            ReportTable.Of(
                title,
                windows,
                w => new Spot(lanes[0].Place, w.Span),
                (cost, w => w.Cost),
                ("From", w => w.Span.Start),
                ("To", w => w.Span.End),
                ("Length", w => w.Span.Length),
                ("Trains", w => w.Trains.Select(trainLabel))
            );
    }

    private static IEnumerable<Interval> Spans(WindowResult result, Window? window) =>
        window is null ? [] : window.Span.Repeated(result.Options.Repeats);

    /// <summary>
    /// Where the timetable repeats and the window runs past its end, the next round of traffic is drawn too.
    /// </summary>
    private static Duration[] Rounds(WindowResult result) =>
        result.Options.Cycle is { } cycle && Spans(result, result.Window).Any(span => span.End > Time.Zero + cycle)
            ? [Duration.Zero, cycle]
            : [Duration.Zero];

    private static TimeDistance Diagram(WindowResult result, Timetable timetable, IReadOnlyList<ClosedTrack> tracks)
    {
        HashSet<string> affected = [.. result.Window?.Trains ?? []];
        Interval[] spans = [.. Spans(result, result.Window)];
        var places = Block.PlacesOf(timetable.Network, tracks, []);
        var paths =
            from path in TrainPath.Of(timetable)
            from later in Rounds(result)
            let times = Array.ConvertAll(path.Times, time => time + later)
            let isAffected = affected.Contains(path.Id) && spans.Any(new Interval(times[0], times[^1]).Overlaps)
            select path with
            {
                Times = times,
                Kind = isAffected ? PathKind.Affected : PathKind.Train,
            };
        return new TimeDistance(
            timetable.Network,
            paths,
            spans.Length > 0
                ? spans.Select(span => new Block("Window", span, places))
                : [new Block("No window", result.Options.Period, places) { IsUnplaced = true }]
        );
    }

    private static OccupationChart Occupations(WindowResult result, Lane[] lanes, Func<string?, string> trainLabel)
    {
        Interval[] spans = [.. Spans(result, result.Window)];
        var bars =
            from held in result.Problem.Occupations
            from later in Rounds(result)
            let span = new Interval(held.Span.Start + later, held.Span.End + later)
            where span.Length > Duration.Zero
            select new Bar(
                held.Edge,
                span.Start,
                span.End,
                held.Train is null ? null : trainLabel(held.Train),
                spans.Any(span.Overlaps) ? BarKind.Affected
                    : held.Train is null ? BarKind.Shunting
                    : BarKind.Held
            );
        // On a single day the whole period shows why the window lies where it does.
        bool isOneDay =
            result.Options.Period.Length <= Duration.Day
            && spans.Length == 1
            && spans[0].End <= result.Options.Period.End;
        return new OccupationChart(
            "Occupation of the track to be closed",
            lanes,
            bars,
            isOneDay ? result.Options.Period : spans.FirstOrDefault(result.Options.Period)
        )
        {
            Bands =
            [
                .. spans.Select(span => new Band(span, "Window")),
                .. result.Alternatives.SelectMany(
                    (other, i) =>
                        Spans(result, other).Select(span => new Band(span, $"Choice {i + 2}", IsAlternative: true))
                ),
            ],
        };
    }

    private static Chart? TradeOff(WindowResult result, IReadOnlyList<Window> frontier, string cost)
    {
        return frontier.Count < 2
            ? null
            : new Chart(
                "What a longer window costs",
                new Axis(cost, result.Options.Minimize == WindowCost.Weight ? Scale.Number : Scale.Count),
                new Axis("Longest window", Scale.Duration, FromZero: true),
                [
                    new Series("Longest window", SeriesShape.Steps, [.. frontier.Select(At)]),
                    new Series("The window chosen", SeriesShape.Dots, result.Window is { } best ? [At(best)] : []),
                ]
            );

        static Point At(Window window) =>
            new((double)window.Cost, (double)window.Span.Length.Seconds, $"{window.Span}");
    }
}
