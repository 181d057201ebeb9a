using System.Security.Cryptography;
using System.Text;
using Railgap.Formats.Dates;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Programmes.Plans;
using Railgap.Rescheduling;

namespace Railgap.Formats.Programmes;

/// <summary>
/// One rescheduling problem of a programme as a scenario, which can be stored and sent to other machines.
/// </summary>
internal static class ProblemTables
{
    /// <summary>The columns whose cells name trains.</summary>
    private static readonly string[] TrainColumns = ["train", "coupled_to", "next_train", "from_train", "to_train"];

    /// <param name="local">The problem.</param>
    /// <param name="calendar">The programme's calendar; null if it has no dates.</param>
    public static Scenario Write(LocalProblem local, ScenarioCalendar? calendar)
    {
        RescheduleProblem problem = local.Problem;
        List<Table> tables = [ClosureTable.Write(problem.Closures)];
        if (problem.Connections.Count > 0)
            tables.Add(ConnectionTable.Write(problem.Connections));
        if (problem.Diversions.Count > 0)
            tables.Add(DiversionTables.Write(problem.Diversions));
        if (calendar is not null)
        {
            var ends = problem.Timetable.Trains.Select(train => train.Calls[^1].Departure);
            Time end = ends.Concat(problem.Closures.Select(closure => closure.LatestEnd)).Append(Time.Zero).Max();
            ScenarioCalendar own = TimeZones.Calendar(calendar.FirstDate.AddDays(local.FirstDay), 1, calendar.TimeZone);
            tables.Add(CalendarTable.Write(own with { Days = own.DaysUpTo(end) }));
        }
        return TimetableTables.ToScenario("plan", problem.Timetable).With(tables);
    }

    /// <summary>
    /// A hash of all that the answer depends on. The date and what the trains are called are left out, so two days
    /// with the same trains have one fingerprint.
    /// </summary>
    public static string Fingerprint(Scenario scenario, Timetable timetable, string settings)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Add([settings]);
        foreach (Table table in scenario.Tables.Where(table => table.Name != CalendarTable.Schema.Name))
        {
            Add([table.Name, .. table.Headers]);
            foreach (string[] row in table.Rows)
                Add(row.Select((cell, column) => Anonymous(table.Headers[column], cell)));
        }
        return Convert.ToHexStringLower(hash.GetHashAndReset(), 0, 16);

        void Add(IEnumerable<string> cells) => hash.AppendData(Encoding.UTF8.GetBytes(string.Join('\0', cells) + '\n'));

        string Anonymous(string column, string cell)
        {
            if (column == "name")
                return "";
            return cell.Length > 0 && TrainColumns.Contains(column) ? Values.Format(timetable.TrainIndex(cell)) : cell;
        }
    }
}
