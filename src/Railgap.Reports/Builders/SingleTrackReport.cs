using Railgap.Model;
using Railgap.Reports.Figures;
using Railgap.SingleTrack;
using Railgap.Solving;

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
                .. Meets(result),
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
                    ("Cost", siding => CostWords.Amount(siding.Cost))
                ),
            ],
        };
    }

    private static Fact[] Meets(SingleTrackResult result)
    {
        if (result.Problem.SidingAt is not { } position)
            return [];
        int meets = result.Runs.Count(run => run.SidingWait > Duration.Zero);
        return [Fact.Count("Meets at the siding", meets, $"{position} from {result.Problem.Stations[0]}")];
    }

    private static Chart Sidings(SingleTrackResult result)
    {
        SingleTrackProblem problem = result.Problem;
        var sidings = result.Sidings.Skip(1);
        decimal costWithNone = result.Sidings[0].Cost;
        Point[] withSiding = [.. sidings.Select(siding => At(siding.SidingAt!.Value, siding.Cost))];
        Point[] withNone = [At(Duration.Zero, costWithNone), At(problem.Run, costWithNone)];
        Point[] drawn = Array.FindAll(withSiding, point => point.X == (double?)problem.SidingAt?.Seconds);
        return new Chart(
            "Where a siding helps most",
            new Axis($"Running time from {problem.Stations[0]} to the siding", Scale.Duration),
            new Axis("Cost (min)", Scale.Number),
            [
                new Series("With a siding", SeriesShape.Line, withSiding),
                new Series("With none", SeriesShape.Line, withNone),
                new Series("The position drawn above", SeriesShape.Dots, drawn),
            ]
        );

        static Point At(Duration position, decimal cost) => new((double)position.Seconds, (double)cost / 60);
    }
}
