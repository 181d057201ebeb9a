using Railgap.Model;

namespace Railgap.Checking;

/// <summary>
/// Holds a revised timetable against the planned one's limits, and against every rule of
/// <see cref="TimetableChecker"/>.
/// </summary>
public static class RevisionChecker
{
    /// <summary>
    /// Every broken rule, in time order. Only fixed closures have a time, but any closure lets trains change track on
    /// its sections.
    /// </summary>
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
        var couplings = new Couplings(revised.Planned);
        var omissions = new OmissionRule(revised, couplings);
        return TimetableChecker.InOrder([
            .. CheckRunning(revised, works, links),
            .. omissions.Misplaced(works),
            .. Needless([.. omissions.Untimely(works)], revised, works, links),
            .. DiversionRule.Check(revised, couplings, works),
        ]);
    }

    /// <summary>What a timetable gets wrong with no change and no closure.</summary>
    internal static IReadOnlyList<Conflict> CheckAsPlanned(Timetable planned, IReadOnlyList<Connection> connections)
    {
        // Without these, the rules on a revision have nothing to find, and a large timetable need not be copied.
        bool mayBreakLimits = connections.Count > 0 || planned.Trains.Any(train => train.Calls.Any(MayBreakLimit));
        return mayBreakLimits
            ? Check(RevisedTimetable.Unchanged(planned), [], connections)
            : TimetableChecker.Check(planned);

        static bool MayBreakLimit(Call call) =>
            call.MinDwell > call.Dwell || call.MaxDwell < call.Dwell || call.MaxRun is not null;
    }

    /// <summary>The rules on the trains that run.</summary>
    private static List<Conflict> CheckRunning(RevisedTimetable revised, List<Closure> works, List<Connection> links)
    {
        List<Conflict> conflicts =
        [
            .. LimitRules.Check(revised, works),
            .. CouplingRule.Check(revised),
            .. ConnectionRule.Check(revised, links),
        ];
        // Times that run backwards or a track that does not exist make no timetable to hold against the others.
        if (!conflicts.Exists(conflict => conflict.Rule == LimitRules.Impossible))
            conflicts.AddRange(TimetableChecker.Check(revised.ToTimetable(), works));
        return conflicts;
    }

    /// <summary>
    /// A result need not say within which window its closures were placed, and a train that was planned in that window
    /// may have been turned to relieve others. So a turn is faulted only if the train could run just as planned.
    /// </summary>
    private static IEnumerable<Conflict> Needless(
        List<Conflict> untimelyTurns,
        RevisedTimetable revised,
        List<Closure> works,
        List<Connection> links
    )
    {
        if (untimelyTurns.Count == 0)
            return [];
        HashSet<int> turned = [.. untimelyTurns.Select(turn => revised.Planned.TrainIndex(turn.Trains[0]))];
        var rows = revised.Planned.Trains.Select(
            (train, index) => turned.Contains(index) ? train.Calls.Select(RevisedCall.AsPlanned) : revised.Calls[index]
        );
        var diversions = revised.Diversions.Where(run => !turned.Contains(run.Train));
        var restored = new RevisedTimetable(revised.Planned, rows, diversions);
        HashSet<string> hindered = [.. CheckRunning(restored, works, links).SelectMany(conflict => conflict.Trains)];
        return untimelyTurns.Where(turn => !hindered.Contains(turn.Trains[0]));
    }
}
