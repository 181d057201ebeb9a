using Railgap.Formats.Scenarios;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats;

public static partial class ScenarioExtensions
{
    /// <summary>The station, its occupancy and the trains to insert, with the base trains, delays and recorded days if there are any.</summary>
    /// <exception cref="InputException">A table is missing or faulty.</exception>
    public static InsertionProblem ReadInsertionProblem(this Scenario scenario)
    {
        StationLayout layout = StationTables.ReadLayout(scenario, needsLengths: true);
        scenario.Get(InsertionTables.ExtraTrains);
        List<Occupation> occupancy = StationTables.ReadOccupancy(scenario, layout);
        var (extra, timetabled) = InsertionTables.ReadTrains(scenario, layout);
        HashSet<string> ids = [.. extra.Select(train => train.Id)];
        List<string> twice = [.. occupancy.Select(held => held.Train).OfType<string>().Where(ids.Remove)];
        if (twice.Count > 0) scenario.Warn($"The occupancy already has rows for {Words.List(twice)}. They stay, and count as other trains' rows.");
        return new InsertionProblem(layout, occupancy, extra, timetabled, DelayTables.ReadRecordedDays(scenario, layout));
    }
}
