using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Dates;

/// <summary>
/// A time with no date counts from the scenario's first day. So importing another date into a scenario moves the
/// planner's own rows to that date, which may be just what is wanted, or a slip.
/// </summary>
internal static class MovedDates
{
    /// <summary>Warns in <paramref name="after"/> of each table that an import has kept and thereby moved.</summary>
    public static void Warn(Scenario before, Scenario after)
    {
        if (CalendarTable.Read(before) is not { } old || CalendarTable.Read(after) is not { } now)
            return;
        if (old.FirstDate == now.FirstDate)
            return;

        (Schema Table, string Name, string Time)[] timed =
        [
            (ClosureTable.Schema, "closure", "earliest_start"),
            (SlotTables.Slots, "slot", "departure"),
            (FreightTables.Freight, "train", "ready"),
            (InsertionTables.ExtraTrains, "train", "arrival"),
            (StationTables.Occupancy, "edge", "start"),
        ];
        foreach (var (schema, name, time) in timed)
        {
            if (before.Find(schema) is not { } table || Undated(table, name, time) is not { Length: > 0 } moved)
                continue;
            after.Warn(
                $"The table '{schema.Name}' was made for {old.ShowDay(0)}, but the timetable now starts on "
                    + $"{now.ShowDay(0)}. The times of {moved} have no date, so they move with it. "
                    + "To tie a row to its day, write the date first, "
                    + $"as in {CalendarTable.Format(now.FirstDate)} 22:00."
            );
        }
    }

    /// <summary>It does not parse the rows, since a faulty one is no reason to refuse the import.</summary>
    private static string Undated(Table table, string nameColumn, string timeColumn)
    {
        var (name, time) = (table.IndexOf(nameColumn), table.IndexOf(timeColumn));
        var names = table
            .Rows.Where(row => !DatedTimes.HasDate(row.ElementAtOrDefault(time) ?? ""))
            .Select(row => $"'{row.ElementAtOrDefault(name)}'");
        return Words.List(names.Distinct());
    }
}
