using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Holds a revised timetable against the planned one's limits, and against every rule of <see cref="TimetableChecker"/>.</summary>
public static class RevisionChecker
{
    /// <summary>Every broken rule, in time order. Only fixed closures have a time, but any closure lets trains change track on its sections.</summary>
    public static IReadOnlyList<Conflict> Check(
        RevisedTimetable revised,
        IEnumerable<Closure>? closures = null,
        IEnumerable<Connection>? connections = null
    )
    {
        List<Closure> works = [.. closures ?? []];
        List<Connection> links = [.. connections ?? []];
        Closure.Validate(works, revised.Planned.Network);
        Connection.Validate(links, revised.Planned);
        List<Conflict> conflicts =
        [
            .. Enumerable.Range(0, revised.Calls.Count).SelectMany(train => LimitRules.Check(revised, train, works)),
            .. MeasureRules.Check(revised, works, links),
        ];
        // Times that run backwards or a track that does not exist make no timetable to hold against the others.
        if (!conflicts.Exists(conflict => conflict.Rule == LimitRules.Impossible))
            conflicts.AddRange(TimetableChecker.Check(revised.ToTimetable(), works));
        return TimetableChecker.InOrder(conflicts);
    }
}
