using Google.OrTools.Sat;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>Adds the rules between members to an <see cref="ExactModel"/>: at once for uses that are likely to meet, and for the rest when a solution breaks them.</summary>
internal sealed class ExactOrders(ExactModel exact, Plan plan, IReadOnlyList<int> members)
{
    private static readonly Model.Duration Margin = Model.Duration.FromMinutes(20);

    private readonly Instance _at = plan.At;
    private readonly CpModel _model = exact.Model;
    private readonly ClashFinder _finder = new(plan);
    private readonly Dictionary<(int, int), ILiteral> _orders = [];
    private readonly HashSet<(int, int)> _pairs = [];
    private readonly HashSet<string> _crowds = [];
    private readonly Dictionary<Resource, int[]> _shown = [];
    private readonly HashSet<Link> _links = [];
    private readonly List<Precedence> _precedences = [];

    private IEnumerable<int> Events =>
        members.SelectMany(m => Enumerable.Range(_at.Members[m].First, _at.Members[m].End - _at.Members[m].First));

    /// <summary>Adds the links, the closures, and the pairs that come close between their planned times and those of <paramref name="hint"/>.</summary>
    public void AddLikely(Plan? hint)
    {
        long[] time = hint?.Time ?? _at.Planned;
        long margin = _at.Units(Margin);
        foreach (int e in Events)
        {
            foreach (Link link in (_at.LinksAt[e] ?? []).Where(link => IsShown(link.From) && IsShown(link.To)))
                Add(link);
            if (_at.ResourceOf[e] is not { Capacity: <= 1 } resource)
                continue;
            foreach (
                int other in _shown.TryGetValue(resource, out int[]? uses)
                    ? uses
                    : _shown[resource] = [.. resource.Uses.Concat(resource.Blocks).Where(IsShown)]
            )
            {
                bool near =
                    Math.Max(e, other) >= _at.FirstBlock
                    || (
                        Math.Min(time[e], _at.Planned[e]) < Math.Max(time[other + 1], _at.Planned[other + 1]) + margin
                        && Math.Min(time[other], _at.Planned[other])
                            < Math.Max(time[e + 1], _at.Planned[e + 1]) + margin
                    );
                if (near && !IsMate(e, other) && !_finder.SameTrain(e, other))
                    Separate(e, other);
            }
        }
    }

    /// <summary>Forbids the clashes of the solution now in the plan. False if it has none.</summary>
    public bool AddBroken()
    {
        bool broken = false;
        foreach (Clash clash in members.SelectMany(_finder.All))
        {
            // Links and speed restrictions are in the model from the start, as far as their other end is visible.
            if (clash.Kind == ClashKind.Track)
                Separate(clash.Use, clash.Other);
            else if (clash.Kind == ClashKind.Crowd)
                Thin([.. _finder.Crowd.Order()]);
            else
                continue;
            broken = true;
        }
        return broken;
    }

    private bool IsShown(int e) => (plan.Absence[e] & Absence.Hidden) == 0;

    private bool IsMate(int a, int b)
    {
        foreach (int mate in _at.Mates(a))
        {
            if (mate == b)
                return true;
        }
        return false;
    }

    private void Add(Link link)
    {
        if (_links.Add(link))
            _model
                .Add(exact.Time(link.From) + link.Gap <= exact.Time(link.To))
                .OnlyEnforceIf([.. exact.Made(link.Needs)]);
    }

    private void Separate(int a, int b)
    {
        (a, b) = (Math.Min(a, b), Math.Max(a, b));
        if (!_pairs.Add((a, b)) || AlwaysBefore(a, b) || AlwaysBefore(b, a))
            return;
        BoolVar[]? first = exact.TrackChoice(a),
            second = exact.TrackChoice(b);
        if (first is null && second is null)
        {
            if (_at.ResourceOf[a]!.Capacity == 0 && (exact.GivenTracks(a) & exact.GivenTracks(b)) == 0)
                return;
            _orders[(b, a)] = Require(b, a, Order(a, b).Not());
            return;
        }
        for (int track = 0; track < (first ?? second)!.Length; track++)
        {
            if (
                (first is null && (exact.GivenTracks(a) >> track & 1) == 0)
                || (second is null && (exact.GivenTracks(b) >> track & 1) == 0)
            )
                continue;
            _model.AddBoolOr([
                Order(a, b),
                Order(b, a),
                .. new[] { first, second }.OfType<BoolVar[]>().Select(choice => choice[track].Not()),
            ]);
        }
    }

    private void Thin(int[] crowd)
    {
        if (_crowds.Add(string.Join(' ', crowd)))
            _model.AddBoolOr([.. from a in crowd from b in crowd where a != b select Order(a, b)]);
    }

    private bool AlwaysBefore(int first, int second)
    {
        Precedence.Between(_at, null, first, second, _precedences);
        return _precedences.TrueForAll(p => exact.Range(p.From).Most + p.Gap <= exact.Range(p.To).Least);
    }

    private ILiteral Order(int first, int second) =>
        _orders.TryGetValue((first, second), out ILiteral? known)
            ? known
            : _orders[(first, second)] = Require(first, second, _model.NewBoolVar(""));

    private ILiteral Require(int first, int second, ILiteral literal)
    {
        Precedence.Between(_at, null, first, second, _precedences);
        bool inStation = _at.ResourceOf[first]!.Capacity > 0;
        foreach (Precedence p in _precedences)
            _model
                .Add(exact.Time(p.From) + p.Gap <= exact.Time(p.To))
                .OnlyEnforceIf([literal, .. inStation ? exact.Made(p.From - 1, p.To) : exact.Made(first, second)]);
        return literal;
    }
}
