using Google.OrTools.Sat;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Exact;

/// <summary>
/// A CP-SAT model of some members' own rules and costs. The other members that are visible in the plan keep their
/// times. The rules between members are added by <see cref="ExactOrders"/> as they turn out to be needed.
/// </summary>
internal sealed class ExactModel
{
    private readonly Instance _at;
    private readonly Plan _plan;
    private readonly IReadOnlyList<int> _members;
    private readonly Dictionary<int, (IntVar Variable, long Offset)> _times = [];
    private readonly Dictionary<int, ILiteral> _made = [];
    private readonly Dictionary<int, BoolVar> _omitted = [];
    private readonly Dictionary<int, BoolVar[]> _tracks = [];
    private readonly Dictionary<int, IntVar> _extraRuns = [];
    private readonly LinearExprBuilder _delay = LinearExpr.NewBuilder(),
        _changes = LinearExpr.NewBuilder(),
        _closureShifts = LinearExpr.NewBuilder();
    private long _closureRange;
    private double _largestDelay;

    /// <param name="plan">Holds the others' times, and receives solutions.</param>
    /// <param name="members">Those to choose times for.</param>
    /// <param name="ceiling">The most delay that a plan of these members need have, or null.</param>
    public ExactModel(Plan plan, IReadOnlyList<int> members, long? ceiling)
    {
        (_at, _plan, _members) = (plan.At, plan, members);
        long horizon = Horizon();
        foreach (int member in members)
            AddTimes(_at.Members[member], ceiling, horizon);
        foreach (int member in members.Where(m => !_at.Members[m].IsClosure))
        {
            AddOmissions(_at.Members[member]);
            for (int e = _at.Members[member].First; e < _at.Members[member].End; e += 2)
                AddCall(e);
        }
    }

    public CpModel Model { get; } = new();

    public LinearExpr Delay => _delay;

    /// <summary>Ranks plans as <see cref="Cost.Untidiness"/> does.</summary>
    public LinearExpr Untidiness => _changes * (_closureRange + 1) + _closureShifts;

    /// <summary>False when weights and times are so large that the delay could overflow CP-SAT's integers.</summary>
    public bool DelayFits => _largestDelay < 2e18;

    public bool Chooses(int e) => _times.ContainsKey(e);

    public LinearExpr Time(int e) =>
        _times.TryGetValue(e, out var time) ? time.Variable + time.Offset : LinearExpr.Constant(_plan.Time[e]);

    public (long Least, long Most) Range(int e) =>
        _times.TryGetValue(e, out var time)
            ? (time.Variable.Proto.Domain[0] + time.Offset, time.Variable.Proto.Domain[^1] + time.Offset)
            : (_plan.Time[e], _plan.Time[e]);

    /// <summary>The conditions under which these legs run or calls are made; none where that is certain.</summary>
    public IEnumerable<ILiteral> Made(params IEnumerable<int> uses) =>
        uses.Select(use =>
                _made.GetValueOrDefault(use) ?? (Chooses(use) || _plan.IsMade(use) ? null : Model.FalseLiteral())
            )
            .OfType<ILiteral>();

    /// <summary>A literal for each track that the leg may take, or null if its track is given.</summary>
    public BoolVar[]? TrackChoice(int leg) => _tracks.GetValueOrDefault(leg);

    /// <summary>The tracks of a use that has no choice.</summary>
    public ulong GivenTracks(int use) => Chooses(use) ? _at.PlannedTracks[use] : _plan.Tracks[use];

    public void Hint(Plan plan)
    {
        Model.ClearHints();
        foreach (var (e, (variable, offset)) in _times.DistinctBy(time => time.Value.Variable.Index))
            Model.AddHint(variable, plan.Time[e] - offset);
        foreach (var (omission, literal) in _omitted)
            Model.AddHint(literal, plan.Omitted[omission]);
        foreach (var (leg, choice) in _tracks.DistinctBy(leg => leg.Value))
        {
            for (int track = 0; track < choice.Length; track++)
                Model.AddHint(choice[track], plan.Tracks[leg] == 1UL << track);
        }
    }

    /// <summary>Writes a solution, given as the values of all variables, into the plan.</summary>
    public void Read(IList<long> values)
    {
        foreach (var (omission, literal) in _omitted)
            _plan.Omitted[omission] = values[literal.Index] == 1;
        foreach (int member in _members)
            _plan.MarkOmitted(member);
        foreach (var (e, (variable, offset)) in _times)
        {
            _plan.Time[e] = _plan.Happens(e) ? values[variable.Index] + offset : _at.Planned[e];
            _plan.Tracks[e] =
                _plan.IsMade(e) && _tracks.TryGetValue(e, out var choice)
                    ? 1UL << Array.FindIndex(choice, track => values[track.Index] == 1)
                    : _at.PlannedTracks[e];
            _plan.ExtraRun[e] =
                _plan.IsMade(e) && _extraRuns.TryGetValue(e, out IntVar? extra) ? values[extra.Index] : 0;
        }
        foreach (int member in _members)
            _plan.ExtendReach(member);
    }

    /// <summary>No event of a plan with the earliest times for its order is later: a longest path takes each step at most once.</summary>
    private long Horizon()
    {
        long start = Enumerable
            .Range(0, _at.EventCount)
            .Max(e => Math.Max(_at.Planned[e], (_plan.Absence[e] & Absence.Hidden) == 0 ? _plan.Time[e] : 0));
        long step =
            _at.Clearance + _at.Resources.Select(resource => resource.Headway).Append(0).Max() + _at.ExtraRun.Max();
        return start
            + _members
                .SelectMany(m => Enumerable.Range(_at.Members[m].First, _at.Members[m].End - _at.Members[m].First))
                .Sum(e =>
                    step
                    + (_at.IsLastOfChain(e) ? 0 : Math.Max(Math.Abs(_at.Least[e]), _at.Planned[e + 1] - _at.Planned[e]))
                    + (_at.LinksAt[e]?.Sum(link => Math.Max(0, link.Gap)) ?? 0)
                );
    }

    private void AddTimes(Member member, long? ceiling, long horizon)
    {
        bool isPlain = member.Omissions.Length == 0 && !member.MaySlow;
        for (int e = member.First; e < member.End; )
        {
            // Events a fixed time apart share one variable.
            int last = e;
            while (isPlain && !_at.IsLastOfChain(last) && _at.Least[last] == _at.Most[last])
                last++;
            long least = 0,
                most = horizon,
                offset = 0;
            for (int i = e; i <= last; offset += _at.Least[i++])
            {
                long reach = ceiling is null || _at.Weight[i] == 0 ? Instance.Never : ceiling.Value / _at.Weight[i];
                least = Math.Max(least, Math.Max(_at.Earliest[i], _at.Planned[i] - reach) - offset);
                most = Math.Min(
                    most,
                    Math.Min(
                        member.Omissions.Length > 0 ? Math.Max(_at.Latest[i], _at.Planned[i]) : _at.Latest[i],
                        _at.Planned[i] + reach
                    ) - offset
                );
            }
            if (least > most)
                Model.AddBoolOr([]);
            IntVar variable = Model.NewIntVar(least, Math.Max(least, most), "");
            for (offset = 0; e <= last; offset += _at.Least[e++])
                _times[e] = (variable, offset);
        }
        if (!member.IsClosure)
            return;
        _closureShifts.Add(Time(member.First) - _at.Planned[member.First]);
        _closureRange += _at.Latest[member.First] - _at.Planned[member.First];
    }

    private void AddOmissions(Member member)
    {
        if (member.Omissions.Length == 0)
            return;
        ILiteral cancelled = Model.FalseLiteral();
        var cutBy = new Dictionary<int, ILiteral>();
        foreach (int o in member.Omissions)
        {
            BoolVar omitted = _omitted[o] = Model.NewBoolVar("");
            _changes.Add(omitted);
            AddDelay(omitted, _at.Omissions[o].Penalty, 1);
            if (_at.Omissions[o].Cancels)
                cancelled = omitted;
            else
                Model.AddImplication(cancelled, omitted.Not());
            foreach (int leg in _at.Omissions[o].Cancels ? [] : _at.Omissions[o].Legs)
                cutBy[leg] = omitted;
        }
        for (int e = member.First; e < member.End; e += 2)
        {
            int[] beside = [.. new[] { e - 1, e + 1 }.Where(leg => leg > member.First && !_at.IsLastOfChain(leg))];
            _made[e] = _made[e + 1] = cancelled.Not();
            if (cutBy.TryGetValue(e + 1, out ILiteral? cut))
                _made[e + 1] = All(cancelled.Not(), cut.Not());
            if (beside.Length == 0 || !beside.All(cutBy.ContainsKey))
                continue;
            BoolVar skipped = All([.. beside.Select(leg => cutBy[leg])]);
            AddDelay(skipped, _at.SkipCost[e], 1);
            _made[e] = All(cancelled.Not(), skipped.Not());
        }
    }

    private BoolVar All(params ILiteral[] literals)
    {
        BoolVar all = Model.NewBoolVar("");
        Model.AddBoolAnd(literals).OnlyEnforceIf(all);
        Model.AddBoolOr([all, .. literals.Select(literal => literal.Not())]);
        return all;
    }

    private void AddCall(int arrival)
    {
        int departure = arrival + 1;
        bool isFirst = _at.IsFirstOfChain(arrival);
        LinearExpr dwell = Time(departure) - Time(arrival);
        Bound(dwell, _at.Least[arrival], _at.Most[arrival], isFirst ? [] : Made(arrival - 1));
        foreach (ILiteral arrives in isFirst ? [] : Made(arrival - 1))
            Model.Add(dwell == _at.Planned[departure] - _at.Planned[arrival]).OnlyEnforceIf(arrives.Not());
        foreach (int e in new[] { arrival, departure }.Where(e => _at.Latest[e] < _at.Planned[e]))
            Bound(Time(e), 0, _at.Latest[e], Made(arrival));

        var (least, most) = Range(departure);
        LinearExpr shift = Time(departure) - _at.Planned[departure];
        long largest = Math.Max(Math.Abs(most - _at.Planned[departure]), _at.Planned[departure] - least);
        if (least < _at.Planned[departure])
        {
            IntVar size = Model.NewIntVar(0, largest, "");
            Model.Add(size >= shift);
            Model.Add(size >= -shift);
            shift = size;
        }
        AddDelay(shift, _at.Weight[departure], Math.Max(largest, most));
        if (!_at.IsLastOfChain(departure))
            AddLeg(departure);
    }

    private void AddLeg(int leg)
    {
        int leader = leg;
        foreach (int mate in _at.Mates(leg))
            leader = Math.Min(leader, mate);
        Resource section = _at.ResourceOf[leader]!;
        if (section.Choices > 1)
        {
            _tracks[leg] =
                leader < leg
                    ? _tracks[leader]
                    : [.. Enumerable.Range(0, section.Choices).Select(_ => Model.NewBoolVar(""))];
            Model.AddExactlyOne(_tracks[leg]);
            _changes.Add(1 - _tracks[leg][(int)ulong.Log2(_at.PlannedTracks[leg])]);
        }
        LinearExpr run = Time(leg + 1) - Time(leg);
        if (section.HasSpeedRestriction)
            run -= _extraRuns[leg] = leader < leg ? _extraRuns[leader] : ExtraRun(leg, section);
        Bound(run, _at.Least[leg], _at.Most[leg], Made(leg));
    }

    /// <summary>The largest extra time among the works that the leg meets. Hidden works may or may not be met.</summary>
    private IntVar ExtraRun(int leg, Resource section)
    {
        List<LinearExpr> extras = [];
        foreach (int block in section.Blocks.Where(block => _at.ExtraRun[block] > 0))
        {
            BoolVar meets = Model.NewBoolVar(""),
                before = Model.NewBoolVar("");
            extras.Add(meets * _at.ExtraRun[block]);
            if ((_plan.Absence[block] & Absence.Hidden) != 0)
                continue;
            Model.Add(Time(leg) < Time(block + 1)).OnlyEnforceIf(meets);
            Model.Add(Time(block) < Time(leg + 1)).OnlyEnforceIf(meets);
            Model.Add(Time(leg + 1) <= Time(block)).OnlyEnforceIf([meets.Not(), before, .. Made(leg)]);
            Model.Add(Time(block + 1) <= Time(leg)).OnlyEnforceIf([meets.Not(), before.Not(), .. Made(leg)]);
        }
        IntVar extra = Model.NewIntVar(0, section.Blocks.Max(block => _at.ExtraRun[block]), "");
        Model.AddMaxEquality(extra, extras);
        return extra;
    }

    private void Bound(LinearExpr value, long least, long most, IEnumerable<ILiteral> conditions)
    {
        if (least > most)
            Model.AddBoolOr(conditions.Select(literal => literal.Not()));
        else
            Model.AddLinearConstraint(value, least, most).OnlyEnforceIf([.. conditions]);
    }

    private void AddDelay(LinearExpr amount, long weight, long largest)
    {
        _delay.AddTerm(amount, weight);
        _largestDelay += (double)weight * largest;
    }
}
