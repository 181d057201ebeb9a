using Railgap.Model;
using Railgap.Pathing;
using Railgap.Reports.Figures;

namespace Railgap.Reports.Builders;

/// <summary>The paths of an extra train among the others, or what its unhindered run would meet.</summary>
internal static class ExtraPathReport
{
    public static Report Of(ExtraPathProblem problem, ExtraPathResult result)
    {
        Network network = problem.Timetable.Network;
        string origin = problem.Train.Calls[0].Station;
        var numbered = result.Paths.Select((path, index) => (Number: index + 1, Path: path));
        var bestRun = result.Paths.Take(1).SelectMany(path => path.Train.Calls);
        return new Report
        {
            Facts = [.. result.Paths.Take(1).SelectMany(best => Facts(problem, best)), Fact.Proof(result)],
            Figures = [Diagram(problem, result)],
            Tables =
            [
                ReportTable.Of(
                    "Paths",
                    numbered,
                    row => new Spot(origin, row.Path.Span),
                    ("Path", row => row.Number),
                    ("Leaves", row => row.Path.Span.Start),
                    ("Arrives", row => row.Path.Span.End),
                    ("Takes", row => row.Path.Span.Length),
                    ("Could leave later by", row => row.Path.Leeway),
                    ("Waits at", row => problem.DescribeWaits(row.Path)),
                    ("On the wrong line", row => problem.WrongLine(row.Path).Select(network.Label))
                ),
                ReportTable.Of(
                    "Times of path 1",
                    bestRun,
                    ("Station", call => network.Station(call.Station).Label),
                    ("Arrival", call => call.IsPass ? null : call.Arrival),
                    ("Departure or passing", call => call.Departure),
                    ("Platform", call => call.Platform),
                    ("Track onward", call => call.Track)
                ),
                ReportTable.Of(
                    "In the way of a run with no waiting",
                    result.Obstacles,
                    conflict => new Spot(conflict.Place, conflict.Span),
                    ("From", conflict => conflict.Span.Start),
                    ("What", conflict => conflict.Message)
                ),
            ],
        };
    }

    private static Fact[] Facts(ExtraPathProblem problem, ExtraPath best) =>
        [
            Fact.Clock("Leaves", best.Span.Start),
            Fact.Clock("Arrives", best.Span.End),
            new("Journey", $"{best.Span.Length}"),
            new("Time lost", $"{problem.TimeLost(best)}"),
        ];

    /// <summary>It shows the train's own way, with the trains and closures that touch it.</summary>
    private static TimeDistance Diagram(ExtraPathProblem problem, ExtraPathResult result)
    {
        Timetable timetable = problem.Timetable;
        Network network = timetable.Network;
        List<Train> runs = result.Unhindered is { } wish ? [wish] : [.. result.Paths.Select(path => path.Train)];
        HashSet<string> way = [.. problem.Train.Calls.Select(call => call.Station)];
        var others = timetable.Trains.Where(train => train.Calls.Any(call => way.Contains(call.Station)));
        var paths = others.Select(train => TrainPath.Of(timetable, train, PathKind.Train)).Concat(runs.Select(Drawn));
        var stations = problem.Train.Calls.Select(call => network.StationIndex(call.Station)).Distinct();

        // The view opens on the closures, so those of other times of the day would lead it away from the paths.
        var spans = runs.Select(run => new Interval(run.Calls[0].Departure, run.Calls[^1].Arrival));
        var blocks = Block.Of(network, problem.Closures).Where(block => spans.Any(block.Span.Overlaps));
        var diagram = new TimeDistance(network, paths, blocks, result.Obstacles);
        bool reverses = way.Count < problem.Train.Calls.Count;
        return reverses ? diagram : diagram with { Corridors = [new Corridor([.. stations], IsMarked: true)] };

        TrainPath Drawn(Train run, int index)
        {
            bool isBest = index == 0 && result.Paths.Count > 0;
            string name = result.Paths.Count > 1 ? $"{run.Id} {index + 1}" : run.Id;
            TrainPath path = TrainPath.Of(timetable, run, isBest ? PathKind.Extra : PathKind.Alternative);
            return path with { Id = name, Name = name };
        }
    }
}
