using Railgap.Model;

namespace Railgap.Formats.Tables;

/// <summary>
/// Picks out the columns that look meant for Railgap although it does not read them there. It goes by the schemas,
/// through which alone a reader gets at a cell, so a new column needs no entry here.
/// </summary>
internal static class UnusedColumns
{
    /// <summary>Columns that only describe a row, so that planners add them to any table for their own use.</summary>
    private static readonly string[] Descriptive = ["name", "kind", "train", "route", "from", "to", "stops"];

    /// <summary>A header that starts with one of these words asks for a limit or a rule.</summary>
    private static readonly string[] RuleWords = ["max", "maximum", "min", "minimum", "fixed", "priority"];

    /// <summary>Why a header that the table's schema lacks is worth a warning; null if it is the user's own.</summary>
    /// <param name="header">As it stands in the table.</param>
    /// <param name="schema">The table's schema.</param>
    /// <param name="absent">The schema's columns that the table does not have.</param>
    /// <param name="isFilled">Whether any cell of the column has text.</param>
    public static string? Advice(string header, Schema schema, IReadOnlyList<string> absent, bool isFilled)
    {
        string name = NameOf(header);
        if (isFilled && TablesWith(name, schema) is { Count: > 0 } tables)
            return $"Railgap reads it only in {Words.List(tables)}.";
        if (Spelling.Meant(name, absent) is { } meant)
            return $"Did you mean '{meant}'?";
        if (!isFilled)
            return null;
        if (schema.Columns.FirstOrDefault(column => IsNearMiss(name, column)) is { } present)
            return $"Railgap reads only the column '{present}'.";
        string? elsewhere = Schema
            .All.SelectMany(other => other.Optional)
            .FirstOrDefault(column => IsNearMiss(name, column) && !Descriptive.Contains(column));
        if (elsewhere is not null)
            return $"Did you mean '{elsewhere}', which Railgap reads in {Words.List(TablesWith(elsewhere, schema))}?";
        return RuleWords.Contains(name.Split('_')[0])
            ? $"The columns of this table are {string.Join(", ", schema.Columns)}."
            : null;
    }

    /// <summary>The header's name. <c>headway_min</c> has its unit in the wrong place.</summary>
    public static string NameOf(string header)
    {
        string name = Header.Parse(header).Name;
        int last = name.LastIndexOf('_');
        return last > 0 && Units.IsAny(name[(last + 1)..]) ? name[..last] : name;
    }

    /// <summary>The other tables that take the column, if it is one that sets a rule in some table.</summary>
    private static List<string> TablesWith(string name, Schema except)
    {
        bool setsRule = Schema.All.Any(table => table.Optional.Any(column => Header.Key(column) == Header.Key(name)));
        if (!setsRule || Descriptive.Contains(name) || except.ColumnFor(name) is not null)
            return [];
        var others = Schema.All.Where(table => table.ColumnFor(name) is not null);
        return [.. others.Select(table => $"'{table.Name}'").Distinct().Order(StringComparer.Ordinal)];
    }

    /// <summary>Stricter than a slip for an absent column: short words are one letter from many others.</summary>
    private static bool IsNearMiss(string name, string column)
    {
        const int ShortestCompared = 6;
        return name == column || (column.Length >= ShortestCompared && Spelling.Distance(name, column) <= 1);
    }
}
