using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Finds where trains get in the way of each other or of a closure.</summary>
public static class TimetableChecker
{
    /// <summary>
    /// Every conflict on tracks, in stations and over units, in time order.
    /// Only fixed closures count: the others have no time yet.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(Timetable timetable, IEnumerable<Closure>? closures = null)
    {
        List<Closure> works = [.. closures ?? []];
        Closure.Validate(works, timetable.Network);
        works.RemoveAll(c => !c.IsFixed);
        var couplings = new Couplings(timetable);
        return InOrder([
            .. TrackRules.Check(timetable, couplings),
            .. StationRules.Check(timetable, couplings, works),
            .. CrossoverRule.Check(timetable, couplings, works),
            .. PlatformRule.Check(timetable, couplings, works),
            .. TurnaroundRule.Check(timetable),
            .. UnitRule.Check(timetable),
            .. ClosureRules.Check(timetable, works),
        ]);
    }

    internal static IReadOnlyList<Conflict> InOrder(IEnumerable<Conflict> conflicts) =>
        [.. conflicts.OrderBy(c => c.Span.Start)];
}
