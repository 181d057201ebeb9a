using Railgap.Model;
using Railgap.Pathing;

namespace Railgap.Cli.Commands.Pathing;

/// <summary>The answer of <c>path</c>, for a person.</summary>
internal static class PathSummary
{
    private const int RowsShown = 25;
    private const int ObstaclesShown = 5;

    public static string Of(ExtraPathProblem problem, ExtraPathResult result)
    {
        Network network = problem.Timetable.Network;
        string from = network.Station(problem.Train.Calls[0].Station).Label;
        string to = network.Station(problem.Train.Calls[^1].Station).Label;
        if (result.Paths is not [var best, ..])
            return $"There is no path from {from} to {to}. {string.Join(' ', result.Reasons)}\n" + Obstacles(result);

        Duration lost = problem.TimeLost(best);
        string waiting = lost == Duration.Zero ? "with no waiting" : $"{lost} more than on an empty line";
        string text = $"Leave {from} at {best.Span.Start} and reach {to} at {best.Span.End}: ";
        text += $"{best.Span.Length}, {waiting}. No path is quicker.\n";
        if (problem.Train is { LosesTimeInStops: true, Braking: var braking, Starting: var starting })
            text += $"A stop costs it {braking} of braking and {starting} of starting.\n";

        string[] header = ["leaves", "arrives", "takes", "could leave later by", "waits at", "wrong line"];
        text += "\nDistinct paths, quickest first:\n";
        text += TextTable.Format(header, result.Paths.Select(PathRow), RowsShown);
        var stops = best.Train.Calls.Where(call => !call.IsPass);
        text += "\nThe stops of the first:\n";
        return text
            + TextTable.Format(["station", "arrival", "departure", "platform"], stops.Select(CallRow), RowsShown);

        string[] PathRow(ExtraPath path) =>
            [
                $"{path.Span.Start}",
                $"{path.Span.End}",
                $"{path.Span.Length}",
                $"{path.Leeway}",
                Words.List(problem.DescribeWaits(path), most: 3),
                Words.List(problem.WrongLine(path).Select(network.Label), most: 2),
            ];

        string[] CallRow(Call call) =>
            [network.Station(call.Station).Label, $"{call.Arrival}", $"{call.Departure}", call.Platform ?? ""];
    }

    public static IEnumerable<string> Caveats(ExtraPathProblem problem, ExtraPathResult result)
    {
        Network network = problem.Timetable.Network;
        List<Section> way = [.. problem.Timetable.Legs(problem.Train).Select(leg => leg.Section)];
        var undated = problem.Closures.Where(closure => !closure.IsFixed && way.Exists(line => closure.IsOn(line.Id)));
        var spans = result.Paths.Select(path => new Interval(path.Span.Start, path.Span.End + path.Leeway));
        undated = undated.Where(closure => spans.Any(closure.CanBeUnderWay));
        if (undated.Any())
        {
            string closures = Words.List(undated.Select(closure => $"closure {closure.Id}"));
            yield return $"The path ignores {closures} on its way, "
                + "for want of a fixed start. Reschedule first, and look for a path in the result.";
        }
        if (network.Station(problem.Train.Calls[0].Station) is { SpareUnits: not null } origin)
            yield return $"Units are counted at {origin.Label}. The path takes it that there is one for this train.";
    }

    private static string Obstacles(ExtraPathResult result)
    {
        if (result.Obstacles.Count == 0)
            return "";
        var first = result.Obstacles.Take(ObstaclesShown).Select(conflict => $"  {conflict.Message}\n");
        int more = result.Obstacles.Count - ObstaclesShown;
        return $"\nIf it left at {result.Unhindered!.Calls[0].Departure} and never waited:\n"
            + string.Concat(first)
            + (more > 0 ? $"  ... and {Words.Number(more)} more (--json lists all)\n" : "");
    }
}
