namespace Railgap.Formats.Cif;

/// <summary>
/// How a schedule or association stands to the others of its train. On one day, the last listed wins.
/// </summary>
internal enum CifPlan
{
    Permanent,
    ShortTerm,
    Overlay,
    Cancellation,
}

/// <summary>The days of a schedule or association, as <see cref="DateOnly.DayNumber"/>s.</summary>
/// <param name="First">The first day of its period.</param>
/// <param name="Last">The last.</param>
/// <param name="Weekdays">One bit for each <see cref="DayOfWeek"/>.</param>
/// <param name="Plan">Its rank on a day that it shares with another.</param>
internal readonly record struct CifValidity(int First, int Last, int Weekdays, CifPlan Plan)
{
    private static readonly CifField Indicator = new("STP indicator", 80, 1);

    /// <summary>Among equals, the one that starts later was made for the shorter time, and so wins.</summary>
    public (CifPlan, int) Rank => (Plan, First);

    public static CifPlan ReadPlan(CifRecord record) => (CifPlan)"PNOC".IndexOf(record.OneOf(Indicator, "PNOC"));

    public static CifValidity Read(CifRecord record, CifField from, CifField to, CifField days)
    {
        var (first, last) = (record.Date(from), record.Date(to));
        if (last < first)
            throw record.Refuse(to, "The period ends before it starts.", "Correct one of the two dates.");
        ReadOnlySpan<char> flags = record.Raw(days);
        if (flags.ContainsAnyExcept('0', '1'))
            throw record.Refuse(days, "These are not days of the week.", "Write 1 or 0 for each, from Monday on.");
        int weekdays = 0;
        for (int sinceMonday = 0; sinceMonday < flags.Length; sinceMonday++)
            weekdays |= flags[sinceMonday] == '1' ? 1 << ((sinceMonday + 1) % 7) : 0;
        return new CifValidity(first.DayNumber, last.DayNumber, weekdays, ReadPlan(record));
    }

    public bool RunsOn(DayOfWeek weekday) => (Weekdays & (1 << (int)weekday)) != 0;

    public bool Includes(int day) => First <= day && day <= Last && RunsOn(DateOnly.FromDayNumber(day).DayOfWeek);

    public bool MayOverlap(CifValidity other) =>
        First <= other.Last && other.First <= Last && (Weekdays & other.Weekdays) != 0;
}
