using Railgap.Model;
using Railgap.Rescheduling.Search;
using Railgap.Solving;

namespace Railgap.Rescheduling.Heuristics;

/// <summary>
/// Hojda's heuristics AP and AU: fix the order on each track by best insertion, then the order of arrival at each
/// station, then solve one linear programme for all times.
/// </summary>
internal sealed class FixedOrders(Instance at, RescheduleMethod method, Deadline deadline)
{
    private const string Advice = "That does not prove the problem impossible: try --method search.";

    private readonly ShiftProgram _program = new(at);
    private readonly ClashFinder _finder = new(new Plan(at));
    private readonly Dictionary<Resource, List<List<int>>> _trackOrders = [];
    private readonly List<Precedence> _between = [];

    /// <summary>A plan, or why there is none.</summary>
    public static (Plan? Plan, string Failure) Solve(Instance at, RescheduleMethod method, Deadline deadline)
    {
        string name = method.ToString().ToUpperInvariant();
        if (Array.Exists(at.Resources, resource => resource.HasSpeedRestriction))
            return (null, $"{name} keeps running times, so it cannot plan a speed restriction. Use --method search.");
        var (plan, place) = new FixedOrders(at, method, deadline).Run();
        return (
            plan,
            deadline.HasPassed
                ? $"Time ran out before {name} had fixed its orders. Raise --time-limit."
                : $"The orders that {name} fixed admit no plan {place}. {Advice}"
        );
    }

    private (Plan?, string Place) Run()
    {
        Network network = at.Problem.Timetable.Network;
        foreach (Resource section in at.Resources.Where(resource => resource.Capacity == 0))
        {
            _trackOrders[section] = [];
            foreach (ulong track in section.Uses.Concat(section.Blocks).SelectMany(TracksOf).Distinct())
            {
                if (
                    Arrange(
                        [.. section.Blocks.Concat(section.Uses).Where(use => (at.PlannedTracks[use] & track) != 0)],
                        AddTrack
                    )
                    is not { } order
                )
                    return (
                        null,
                        section.Index < network.Sections.Count
                            ? $"on {network.Label(network.Sections[section.Index])}"
                            : "for the closures"
                    );
                _trackOrders[section].Add(order);
            }
        }

        List<(Resource Station, List<int> Order)> stationOrders = [];
        foreach (Resource station in at.Resources.Where(resource => resource.Capacity > 0))
        {
            int[] holds = [.. station.Blocks.Concat(station.Uses).Where(hold => _finder.Berth(hold).Use == hold)];
            if (holds.Length <= station.Capacity)
                continue;
            Station place = network.Stations[station.Index - network.Sections.Count];
            var orders = network
                .SectionsAt(place.Id)
                .SelectMany(section => _trackOrders[at.Resources[network.SectionIndex(section.Id)]])
                .ToList();
            if (
                Arrange(holds, order => AddStation(station, order), () => AddSurroundings(station, orders))
                is not { } order
            )
                return (null, $"at {place.Label}");
            stationOrders.Add((station, order));
        }

        _program.Clear();
        for (int e = 0; e < at.EventCount; e++)
            _program.AddStep(e);
        _program.Precedences.AddRange(
            at.LinksAt.SelectMany(links => links ?? [])
                .Distinct()
                .Select(link => new Precedence(link.From, link.To, link.Gap))
        );
        foreach (List<int> order in _trackOrders.Values.SelectMany(orders => orders))
            AddTrack(order);
        foreach (var (station, order) in stationOrders)
            AddStation(station, order);
        if (_program.Solve() is null)
            return (null, "for the network as a whole");
        var plan = new Plan(at);
        _program.Time.CopyTo(plan.Time, 0);
        plan.MeasureReach();
        return (plan, "");
    }

    /// <summary>The tracks whose order a use joins. A closure of all tracks meets other closures on the first, and trains on theirs.</summary>
    private IEnumerable<ulong> TracksOf(int use) =>
        at.PlannedTracks[use] == ulong.MaxValue
            ? [1]
            : Enumerable
                .Range(0, Section.MostTracks)
                .Select(track => 1UL << track)
                .Where(track => (at.PlannedTracks[use] & track) != 0);

    /// <summary>Best insertion. Candidates are tried nearest the planned order first, so a tie keeps that order.</summary>
    private List<int>? Arrange(int[] uses, Action<List<int>> addOrder, Action? addSurroundings = null)
    {
        List<int> planned = [.. uses.OrderBy(use => at.Planned[use])],
            order = [];
        var rank = planned.Index().ToDictionary(use => use.Item, use => use.Index);
        List<int> waiting =
            method == RescheduleMethod.Ap
                ? [.. planned]
                : [.. planned.OrderByDescending(use => at.Planned[use + 1] - at.Planned[use])];
        _program.Clear();
        addSurroundings?.Invoke();
        int kept = _program.Precedences.Count;
        for (long cost = _program.Solve() ?? 0; waiting.Count > 0; )
        {
            (long Cost, int Use, int Position)? best = null;
            foreach (
                var (use, position) in (method == RescheduleMethod.Ap ? waiting : waiting[..1]).SelectMany(use =>
                    Positions(order, use, rank).Select(position => (use, position))
                )
            )
            {
                if (deadline.HasPassed)
                    return null;
                if (addSurroundings is null)
                    _program.Clear();
                else
                    _program.Precedences.RemoveRange(kept, _program.Precedences.Count - kept);
                order.Insert(position, use);
                addOrder(order);
                order.RemoveAt(position);
                if (_program.Solve() is { } trial && !(best?.Cost <= trial))
                    best = (trial, use, position);
                // An insertion never lowers the cost, so one that adds nothing cannot be beaten.
                if (best?.Cost <= cost)
                    break;
            }
            if (best is null)
                return null;
            cost = best.Value.Cost;
            order.Insert(best.Value.Position, best.Value.Use);
            waiting.Remove(best.Value.Use);
        }
        return order;
    }

    /// <summary>Every position, by the number of pairs that it puts out of their planned order.</summary>
    private static IEnumerable<int> Positions(List<int> order, int use, Dictionary<int, int> rank)
    {
        int[] inversions = new int[order.Count + 1];
        for (int i = 0; i < order.Count; i++)
            inversions[i + 1] = inversions[i] + (rank[order[i]] < rank[use] ? -1 : 1);
        return Enumerable.Range(0, inversions.Length).OrderBy(position => inversions[position]);
    }

    private void AddTrack(List<int> order)
    {
        foreach (var (i, use) in order.Index())
        {
            AddUse(use);
            // The use before it is not enough: a headway reaches past opposing trains, and a train's own earlier run binds nothing.
            for (int j = i - 1; j >= 0; j--)
            {
                if (_finder.SameTrain(order[j], use))
                    continue;
                AddOrder(order[j], use);
                if (
                    use >= at.FirstBlock
                    || at.ResourceOf[use]!.Headway < 0
                    || (order[j] < at.FirstBlock && at.Forward[order[j]] == at.Forward[use])
                )
                    break;
            }
        }
    }

    /// <summary>Each arrival waits for the departure of the one <c>capacity</c> places before it.</summary>
    private void AddStation(Resource station, List<int> order)
    {
        for (int i = station.Capacity; i < order.Count; i++)
            AddOrder(order[i - station.Capacity], order[i]);
    }

    private void AddSurroundings(Resource station, List<List<int>> trackOrders)
    {
        foreach (int hold in station.Uses.Concat(station.Blocks))
            AddUse(hold);
        trackOrders.ForEach(AddTrack);
    }

    private void AddUse(int use)
    {
        if (use < at.FirstBlock)
        {
            _program.AddStep(use);
            return;
        }
        Member closure = at.Members[at.MemberOf[use]];
        for (int e = closure.First; e < closure.End; e++)
            _program.AddStep(e);
    }

    private void AddOrder(int first, int second)
    {
        Precedence.Between(at, null, first, second, _between);
        _program.Precedences.AddRange(_between);
    }
}
