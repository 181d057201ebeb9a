using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>What an answer about a station's tracks does not know of the station's other trains.</summary>
internal static class StationCaveats
{
    public static IEnumerable<string> OfInsertion(Scenario scenario, InsertionProblem problem)
    {
        HashSet<string?> inserted = [.. scenario.ReadIfPresent(MovementTable.Movements, row => row.Text("train"))];
        bool hasTraffic =
            scenario.Has(InsertionTables.BaseTrains) || problem.Occupancy.Any(held => !inserted.Contains(held.Train));
        if (hasTraffic)
            return OfOccupancy(scenario);
        return
        [
            "The station is taken to be empty but for the extra trains, as 'occupancy' lists no other. "
                + "Fill that table, or import the station together with a timetable.",
        ];
    }

    public static IEnumerable<string> OfOccupancy(Scenario scenario)
    {
        int inferred = StationTables.ReadInferredMarks(scenario).Count(isInferred => isInferred);
        string rows = Words.Count(inferred, "row is", "rows are");
        if (inferred > 0)
            yield return $"In 'occupancy', {rows} inferred from a timetable. The routes, and any platform that it does "
                + "not give, are guesses. Shunting, empty trains and trains of other timetables are missing.";
    }
}
