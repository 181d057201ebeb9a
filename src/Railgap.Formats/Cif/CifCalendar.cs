using Railgap.Formats.Gtfs;

namespace Railgap.Formats.Cif;

/// <summary>Works out the days on which each schedule applies, with overlays and cancellations taken off.</summary>
internal sealed class CifCalendar(string source)
{
    /// <summary>Far more than one for each day of a year.</summary>
    private const int MostSchedulesOfTrain = 2000;

    private const int MostReplacedDays = 20_000_000;

    private readonly Dictionary<string, string> _services = [];
    private int _replacedDays;

    public ServiceCalendar Calendar { get; } = new();

    /// <summary>Each schedule that is no cancellation, with the name of its days in <see cref="Calendar"/>.</summary>
    public IEnumerable<(CifSchedule Schedule, string Service)> Resolve(IEnumerable<CifSchedule> schedules)
    {
        foreach (var train in schedules.GroupBy(schedule => schedule.Uid))
        {
            List<CifValidity> all = [.. train.Select(schedule => schedule.Validity)];
            if (all.Count > MostSchedulesOfTrain)
                throw Limits.Exceeded($"{source}, train {train.Key}", MostSchedulesOfTrain, "schedules of one train");
            foreach (CifSchedule schedule in train.Where(schedule => schedule.Validity.Plan != CifPlan.Cancellation))
            {
                CifValidity own = schedule.Validity;
                var stronger = all.FindAll(other => other.Rank.CompareTo(own.Rank) > 0 && other.MayOverlap(own));
                yield return (schedule, Service(own, stronger));
            }
        }
    }

    /// <summary>Many schedules have the same days, and share one service.</summary>
    private string Service(CifValidity own, List<CifValidity> stronger)
    {
        string pattern = string.Join(';', stronger.Prepend(own).Select(days => (days.First, days.Last, days.Weekdays)));
        if (_services.TryGetValue(pattern, out string? service))
            return service;

        HashSet<int> replaced = [];
        foreach (CifValidity other in stronger)
        {
            var (first, last) = (Math.Max(own.First, other.First), Math.Min(own.Last, other.Last));
            _replacedDays += last - first + 1;
            if (_replacedDays > MostReplacedDays)
                throw Limits.Exceeded(source, MostReplacedDays, "days of overlays and cancellations");
            replaced.UnionWith(Enumerable.Range(first, last - first + 1).Where(other.Includes).Where(own.Includes));
        }
        service = _services[pattern] = $"{_services.Count}";
        Calendar.Add(service, own.First, own.Last, own.RunsOn, replaced);
        return service;
    }
}
