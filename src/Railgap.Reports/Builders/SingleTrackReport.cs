using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.SingleTrack;

namespace Railgap.Reports.Builders;

/// <summary>The order of trains over a single track, and what a siding is worth at each position.</summary>
internal static class SingleTrackReport
{
    public static Report Of(SingleTrackResult result)
    {
        Timetable timetable = SingleTrackTimetable.From(result);
        var diagram = new TimeDistance(timetable.Network, TrainPath.Of(timetable));
        return new Report
        {
            Facts =
            [
                Fact.Count("Trains", result.Runs.Count),
                new("Line clear at", $"{result.Runs.Max(run => run.Arrival)}"),
                .. result.Problem.SidingAt is { } at
                    ?
                    [
                        Fact.Count(
                            "Meets at the siding",
                            result.Runs.Count(run => run.SidingWait > Duration.Zero),
                            $"{at} from {result.Problem.Stations[0]}"
                        ),
                    ]
                    : (Fact[])[],
                .. Fact.Cost(result),
                Fact.Proof(result),
            ],
            Figures = result.Sidings.Count > 1 ? [diagram, Sidings(result)] : [diagram],
            Tables =
            [
                ReportTable.Of(
                    "Trains",
                    result.Runs.OrderBy(run => run.Departure),
                    run => new Spot(run.Train.From, new Interval(run.Departure, run.Arrival)),
                    ("Train", run => run.Train.Id),
                    ("From", run => run.Train.From),
                    ("Departs", run => run.Departure),
                    ("In the siding", run => run.SidingWait > Duration.Zero ? run.SidingWait : null),
                    ("Arrives", run => run.Arrival),
                    ("Due", run => run.Train.Due),
                    ("Late by", run => run.Arrival > run.Train.Due ? run.Arrival - run.Train.Due : null)
                ),
                ReportTable.Of(
                    "Cost by position of the siding",
                    result.Sidings,
                    ("Siding at", siding => siding.SidingAt?.ToString() ?? "no siding"),
                    ("Cost (s)", siding => siding.Cost)
                ),
            ],
        };
    }

    private static Chart Sidings(SingleTrackResult result)
    {
        Point[] costs =
        [
            .. result
                .Sidings.Where(siding => siding.SidingAt is not null)
                .Select(siding => new Point((double)siding.SidingAt!.Value.Seconds, (double)siding.Cost)),
        ];
        double without = (double)result.Sidings[0].Cost;
        return new Chart(
            "Where a siding helps most",
            new Axis($"Running time from {result.Problem.Stations[0]} to the siding", Scale.Duration),
            new Axis("Cost (s)", Scale.Number),
            [
                new Series("With a siding", SeriesShape.Line, costs),
                new Series(
                    "With none",
                    SeriesShape.Line,
                    [new(0, without), new((double)result.Problem.Run.Seconds, without)]
                ),
                new Series(
                    "The position drawn above",
                    SeriesShape.Dots,
                    Array.FindAll(costs, point => point.X == (double?)result.Problem.SidingAt?.Seconds)
                ),
            ]
        );
    }
}
