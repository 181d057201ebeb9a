using Railgap.Model;
using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Rules;
using Railgap.Solving;

namespace Railgap.Rescheduling.Heuristics;

/// <summary>
/// Orders the occupants of one track or station at a time, by inserting each where it adds the least delay there.
/// AP tries every remaining occupant at every position; AU takes them longest first.
/// </summary>
internal sealed class BestInsertion(EventGraph graph, RescheduleMethod method, Deadline deadline)
{
    private readonly ShiftProgram _program = new(graph);
    private readonly Dictionary<Resource, List<List<Occupant>>> _trackOrders = [];

    /// <summary>
    /// The order on each track of each section, as arcs. A track with no order that fits is left out.
    /// </summary>
    public IEnumerable<Arc[]> TrackOrders()
    {
        foreach (NumberedTracks section in graph.Network.Sections.Select(graph.Resources.Of))
        {
            _trackOrders[section] = [];
            for (int track = 1; track <= section.Count; track++)
            {
                var blocks = section.Blocks.Where(block => block.Tracks.Contains(track)).Select(Occupant.Of);
                var runs = section
                    .Uses.Where(use => graph.PlannedTracks[use] == track)
                    .Select(use => new Occupant(use));
                if (Arrange(section, [.. blocks, .. runs], order => OnTrack(section, order), () => { }) is not { } best)
                    continue;
                _trackOrders[section].Add(best);
                yield return [.. OnTrack(section, best)];
            }
        }
    }

    /// <summary>
    /// The order of arrival at each station that can be full, given the orders on the tracks around it.
    /// </summary>
    public IEnumerable<Arc[]> StationOrders()
    {
        foreach (Station place in graph.Network.Stations)
        {
            if (graph.Resources.At(place.Id).Tracks is not CountedTracks station)
                continue;
            var stays = station.Uses.Where(IsOwnStay).Select(use => new Occupant(use));
            Occupant[] occupants = [.. station.Blocks.Select(Occupant.Of), .. stays];
            if (occupants.Length <= station.Capacity)
                continue;
            Action addSurroundings = () => AddSurroundings(place, station, occupants);
            if (Arrange(station, occupants, order => AtStation(station, order), addSurroundings) is { } best)
                yield return [.. AtStation(station, best)];
        }

        // Coupled trains, and the two trains of a turnaround, take one track between them.
        bool IsOwnStay(int use) =>
            graph.Uses[use] is { Kind: not UseKind.StayWithoutTurnaround } stay && stay.Movement == stay.StartEvent;
    }

    /// <summary>Candidates are tried nearest the planned order first, so a tie keeps that order.</summary>
    private List<Occupant>? Arrange(
        Resource resource,
        Occupant[] occupants,
        Func<List<Occupant>, IEnumerable<Arc>> arcsOf,
        Action addSurroundings
    )
    {
        List<Occupant> planned = [.. occupants.OrderBy(occupant => PlannedSpan(resource, occupant).Start)];
        var rank = planned.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        List<Occupant> waiting =
            method == RescheduleMethod.Ap
                ? [.. planned]
                : [.. planned.OrderByDescending(occupant => PlannedSpan(resource, occupant).Length)];
        List<Occupant> order = [];
        _program.Clear();
        addSurroundings();
        long cost = _program.Solve([]) ?? 0;
        while (waiting.Count > 0)
        {
            (long Cost, Occupant Occupant, int Position)? best = null;
            var candidates =
                from occupant in method == RescheduleMethod.Ap ? waiting : waiting[..1]
                from position in Positions(order, occupant, rank)
                select (occupant, position);
            foreach (var (occupant, position) in candidates)
            {
                if (deadline.HasPassed)
                    return null;
                order.Insert(position, occupant);
                long? trial = _program.Solve(arcsOf(order), resource.TimeOf(occupant, graph));
                order.RemoveAt(position);
                if (trial is not null && !(best?.Cost <= trial))
                    best = (trial.Value, occupant, position);
                // An insertion never lowers the cost, so one that adds nothing cannot be beaten.
                if (best?.Cost <= cost)
                    break;
            }
            if (best is not var (newCost, chosen, place))
                return null;
            cost = newCost;
            order.Insert(place, chosen);
            waiting.Remove(chosen);
            _program.Add(resource.TimeOf(chosen, graph));
        }
        return order;
    }

    /// <summary>Every position, by the number of pairs that it puts out of their planned order.</summary>
    private static IEnumerable<int> Positions(List<Occupant> order, Occupant occupant, Dictionary<Occupant, int> rank)
    {
        var inversions = new int[order.Count + 1];
        for (int position = 0; position < order.Count; position++)
            inversions[position + 1] = inversions[position] + (rank[order[position]] < rank[occupant] ? -1 : 1);
        return Enumerable.Range(0, inversions.Length).OrderBy(position => inversions[position]);
    }

    private (long Start, long Length) PlannedSpan(Resource resource, Occupant occupant)
    {
        EventSpan time = resource.TimeOf(occupant, graph);
        long start = graph.Planned[time.StartEvent] + time.StartOffset;
        return (start, graph.Planned[time.EndEvent] + time.EndOffset - start);
    }

    private IEnumerable<Arc> OnTrack(NumberedTracks section, List<Occupant> order)
    {
        for (int position = 1; position < order.Count; position++)
        {
            // The one before is not enough: a headway reaches past opposing trains, and a train's own run binds
            // nothing.
            Occupant second = order[position];
            for (int earlier = position - 1; earlier >= 0; earlier--)
            {
                Occupant first = order[earlier];
                if (first.IsClosure || second.IsClosure)
                {
                    yield return section.TimeOf(first, graph).Before(section.TimeOf(second, graph));
                    if (second.IsClosure || section.Headway is null)
                        break;
                    continue;
                }
                var (leader, follower) = (graph.Uses[first.Use], graph.Uses[second.Use]);
                if (leader.Job == follower.Job)
                    continue;
                var (arc, furtherArc) = section.Order(leader, follower);
                yield return arc;
                if (furtherArc is not null)
                    yield return furtherArc.Value;
                if (section.Headway is null || leader.IsForward == follower.IsForward)
                    break;
            }
        }
    }

    /// <summary>Each arrival waits for the departure of the one a station-full before it.</summary>
    private IEnumerable<Arc> AtStation(CountedTracks station, List<Occupant> order)
    {
        for (int position = station.Capacity; position < order.Count; position++)
        {
            EventSpan earlier = station.TimeOf(order[position - station.Capacity], graph);
            yield return earlier.Before(station.TimeOf(order[position], graph));
        }
    }

    private void AddSurroundings(Station place, CountedTracks station, Occupant[] occupants)
    {
        foreach (Occupant occupant in occupants)
            _program.Add(station.TimeOf(occupant, graph));
        foreach (NumberedTracks section in graph.Network.SectionsAt(place.Id).Select(graph.Resources.Of))
        {
            foreach (List<Occupant> order in _trackOrders[section])
            {
                order.ForEach(occupant => _program.Add(section.TimeOf(occupant, graph)));
                _program.Add(OnTrack(section, order));
            }
        }
    }
}
