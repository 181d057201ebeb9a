using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Checking;

/// <summary>Holds the dates of a programme to what its works ask, one by one and of each other.</summary>
internal static class ProgrammeChecker
{
    /// <param name="placements">The works that have a start.</param>
    /// <param name="network">Where they are.</param>
    /// <param name="keptOpen">For each work, the sections of its diversions.</param>
    public static IEnumerable<Conflict> Check(
        IReadOnlyList<Placement> placements,
        Network network,
        IReadOnlyDictionary<Work, HashSet<string>> keptOpen
    )
    {
        var byId = placements.ToDictionary(placement => placement.Work.Id);
        var inOrder = placements.OrderBy(placement => placement.Start).ToList();
        foreach (var (index, placement) in inOrder.Index())
        {
            Time end = placement.Extent.End;
            var atOnce = inOrder.Skip(index + 1).TakeWhile(later => later.Start < end).Where(placement.Overlaps);
            var faults = OwnFaults(placement, byId).Concat(atOnce.SelectMany(other => Clashes(placement, other)));
            foreach (string fault in faults)
                yield return Fault(placement, fault);
        }
        foreach (var crew in placements.Where(at => at.Work.Crew is not null).GroupBy(at => at.Work.Crew!))
        {
            foreach (Placement placement in Overloads(crew.Key, [.. crew]))
                yield return Fault(placement, $"is one too many for crew {crew.Key.Name}");
        }

        IEnumerable<string> Clashes(Placement a, Placement b)
        {
            var (first, second) = (a.Work.Closure, b.Work.Closure);
            if (first.NotWith.Contains(second.Id) || second.NotWith.Contains(first.Id))
                yield return $"must not overlap {second.Id}";
            if (first.SharesTrackWith(second) && a.Possession != b.Possession)
                yield return $"has the same track as {second.Id}, in another possession";
            if (Shuts(first, keptOpen[b.Work]) || Shuts(second, keptOpen[a.Work]))
                yield return $"and {second.Id} close a line and its diversion at once";
        }

        bool Shuts(Closure closure, HashSet<string> sections) =>
            sections.Any(id => Enumerable.Range(1, network.Section(id).Tracks).All(track => closure.Closes(id, track)));
    }

    private static IEnumerable<string> OwnFaults(Placement placement, Dictionary<string, Placement> byId)
    {
        Closure closure = placement.Work.Closure;
        if (placement.Start < closure.EarliestStart || placement.Start > closure.LatestStart)
            yield return "starts outside its range";
        foreach (BarredTime barred in placement.Work.Barred.Where(barred => placement.Spans.Any(barred.Span.Overlaps)))
            yield return $"overlaps {barred.Cause}";
        foreach (string earlier in closure.After)
        {
            if (!byId.TryGetValue(earlier, out Placement? first) || first.Extent.End > placement.Start)
                yield return $"does not follow {earlier}";
        }
        if (placement.Host is not { } host)
            yield break;
        if (!byId.TryGetValue(host.Id, out Placement? outer) || !placement.LiesWithin(outer))
            yield return $"is not inside the possession of {host.Id}";
    }

    private static IEnumerable<Placement> Overloads(Crew crew, List<Placement> works)
    {
        var shifts = works.SelectMany(work => work.Spans.Select(span => (Work: work, Span: span))).ToList();
        return shifts.Where(shift => BusyAt(shift.Span.Start) > crew.Limit).Select(shift => shift.Work);

        int BusyAt(Time time) =>
            shifts
                .Where(shift => shift.Span.Start <= time && time < shift.Span.End + crew.Rest)
                .DistinctBy(shift => shift.Work)
                .Count();
    }

    private static Conflict Fault(Placement placement, string fault) =>
        new("programme", placement.Work.Id, [], placement.Extent, $"Work {placement.Work.Id} {fault}.");
}
