using Railgap.Formats.Scenarios;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>calendar.txt</c> and <c>calendar_dates.txt</c>: on which days each service runs.</summary>
internal sealed class ServiceCalendar
{
    /// <summary>A feed that runs "until 9999" is described by its first years.</summary>
    private const int MostDaysDescribed = 3660;

    private const int MostExamples = 4;

    private readonly Dictionary<string, Service> _services = [];

    /// <summary>A calendar to fill through <see cref="Add"/>.</summary>
    public ServiceCalendar() { }

    public ServiceCalendar(FeedFiles feed)
    {
        using FeedTable? weeks = feed.ReadIfPresent("calendar.txt");
        using FeedTable? dates = feed.ReadIfPresent("calendar_dates.txt");
        if (weeks is null && dates is null)
            throw new InputException(
                feed.Source,
                "The feed does not say on which days its trips run.",
                "Add calendar.txt or calendar_dates.txt."
            );
        if (weeks is not null)
            ReadWeeks(weeks);
        if (dates is not null)
            ReadExceptions(dates);
    }

    /// <summary>
    /// Adds a service that runs on some weekdays from one day to another, apart from the days excepted.
    /// </summary>
    public void Add(string service, int first, int last, Predicate<DayOfWeek> runsOn, IEnumerable<int> excepted)
    {
        Service added = Named(service);
        added.Periods.Add((first, last, Array.ConvertAll(Enum.GetValues<DayOfWeek>(), weekday => runsOn(weekday))));
        foreach (int day in excepted)
            added.Exceptions[day] = false;
    }

    public bool Lists(string service) => _services.ContainsKey(service);

    /// <summary>
    /// Days are <see cref="DateOnly.DayNumber"/>s, so that one before the first date there is does no harm.
    /// </summary>
    public bool Runs(string service, int day) => _services.GetValueOrDefault(service)?.Runs(day) ?? false;

    /// <summary>
    /// The days on which any of the services runs, as a sentence. Of many, it names those nearest to a date.
    /// </summary>
    public string Describe(IEnumerable<string> services, DateOnly? near)
    {
        SortedSet<int> days = [];
        bool goesOn = false;
        foreach (Service service in services.Distinct().Select(_services.GetValueOrDefault).OfType<Service>())
        {
            days.UnionWith(service.Exceptions.Keys.Where(service.Runs));
            foreach (var (first, last, _) in service.Periods)
            {
                goesOn |= last - first >= MostDaysDescribed;
                days.UnionWith(
                    Enumerable.Range(first, Math.Clamp(last - first + 1, 0, MostDaysDescribed)).Where(service.Runs)
                );
            }
        }
        if (days.Count == 0)
            return "Its trains run on no date at all; look at its calendar.";

        var spans = Spans(days);
        string extent = Span((days.Min, days.Max)) + (goesOn ? " and later" : "");
        if (spans.Count == 1)
            return $"It has trains {(days.Count == 1 ? "on" : "from")} {extent}.";
        if (spans.Count <= 8)
            return $"It has trains on {List(days)}.";
        var weekdays = days.Select(day => DateOnly.FromDayNumber(day).DayOfWeek).ToHashSet();
        var mondayFirst = weekdays.OrderBy(day => ((int)day + 6) % 7).Select(day => $"{day}s");
        string pattern = weekdays.Count < 7 ? $"on {Words.List(mondayFirst)}" : "with gaps";
        int wanted = near?.DayNumber ?? days.Min;
        var nearest = spans.OrderBy(span => Math.Abs(Math.Clamp(wanted, span.First, span.Last) - wanted));
        string examples = Words.List(nearest.Take(MostExamples).Order().Select(Span));
        return $"It has trains from {extent}, {pattern}; for example on {examples}.";
    }

    /// <summary>The first and last date on which any of the services runs; null if none ever does.</summary>
    public (DateOnly First, DateOnly Last)? Extent(IEnumerable<string> services)
    {
        var known = services.Distinct().Select(_services.GetValueOrDefault).OfType<Service>();
        List<int> days = [.. known.SelectMany(service => Candidates(service).Where(service.Runs))];
        return days.Count == 0 ? null : (DateOnly.FromDayNumber(days.Min()), DateOnly.FromDayNumber(days.Max()));

        // A period may be thousands of years long, and only its ends matter here.
        static IEnumerable<int> Candidates(Service service)
        {
            var offsets = Enumerable.Range(0, 7 * (service.Exceptions.Count + 1));
            var ends = service.Periods.SelectMany(
                _ => offsets,
                (period, day) => (int[])[period.First + day, period.Last - day]
            );
            return service.Exceptions.Keys.Concat(ends.SelectMany(both => both));
        }
    }

    /// <summary>Rising days, as in "2025-10-01 to 2025-10-03 and 2025-10-06".</summary>
    public static string List(IEnumerable<int> days) => Words.List(Spans(days).Select(Span));

    private static List<(int First, int Last)> Spans(IEnumerable<int> days) =>
        [
            .. days.Index()
                .GroupBy(day => day.Item - day.Index, day => day.Item)
                .Select(span => (span.First(), span.Last())),
        ];

    private static string Span((int First, int Last) days) =>
        CalendarTable.Format(DateOnly.FromDayNumber(days.First))
        + (days.Last == days.First ? "" : " to " + CalendarTable.Format(DateOnly.FromDayNumber(days.Last)));

    private void ReadWeeks(FeedTable table)
    {
        var (id, start, end) = (table.Required("service_id"), table.Required("start_date"), table.Required("end_date"));
        int[] columns =
        [
            .. Enum.GetValues<DayOfWeek>().Select(day => table.Required(day.ToString().ToLowerInvariant())),
        ];
        while (table.Next())
        {
            bool[] weekdays = Array.ConvertAll(columns, column =>
                table.Integer(column) is 0 or 1 || table[column].IsEmpty
                    ? table.Integer(column) == 1
                    : throw table.Refuse(
                        column,
                        "This is neither 0 nor 1.",
                        "Write 1 if the service runs on that weekday."
                    )
            );
            Named(table[id]).Periods.Add((table.Date(start).DayNumber, table.Date(end).DayNumber, weekdays));
        }
    }

    private void ReadExceptions(FeedTable table)
    {
        var (id, date, type) = (table.Required("service_id"), table.Required("date"), table.Required("exception_type"));
        while (table.Next())
        {
            Named(table[id]).Exceptions[table.Date(date).DayNumber] = table.Integer(type) is (1 or 2) and var change
                ? change == 1
                : throw table.Refuse(type, "This is neither 1 nor 2.", "Write 1 to add the date and 2 to remove it.");
        }
    }

    private Service Named(ReadOnlySpan<char> id) =>
        _services.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out Service? service)
            ? service
            : _services[id.ToString()] = new Service();

    private sealed class Service
    {
        public List<(int First, int Last, bool[] Weekdays)> Periods { get; } = [];

        public Dictionary<int, bool> Exceptions { get; } = [];

        public bool Runs(int day) =>
            Exceptions.TryGetValue(day, out bool added)
                ? added
                : Periods.Exists(period =>
                    period.First <= day
                    && day <= period.Last
                    && period.Weekdays[(int)DateOnly.FromDayNumber(day).DayOfWeek]
                );
    }
}
