using Google.OrTools.Sat;
using Railgap.Freight.Chains;
using Railgap.Model;

namespace Railgap.Freight.Closures;

/// <summary>
/// The movable closures in a CP-SAT model: their starts, what they take from the trains, and their rules among
/// themselves. Times are in the catalogue's grains, because CP-SAT can crawl through a window one unit at a time.
/// </summary>
internal sealed class ClosureStartModel
{
    private readonly CpModel _model;
    private readonly SlotCatalogue _catalogue;
    private readonly MovableClosure[] _closures;
    private readonly int[] _room;
    private readonly Func<int, LinearExpr?> _load;
    private readonly IntVar[] _starts;

    /// <summary>
    /// For each closure and each choice but its last: it starts after that choice. This order encoding lets the search
    /// halve a window.
    /// </summary>
    private readonly BoolVar[][] _startsAfter;

    /// <param name="model">Where to add them.</param>
    /// <param name="catalogue">The resources.</param>
    /// <param name="closures">The closures.</param>
    /// <param name="room">What there is for the closures and the model's trains together.</param>
    /// <param name="load">What the model's trains take of a resource; null for nothing.</param>
    public ClosureStartModel(
        CpModel model,
        SlotCatalogue catalogue,
        MovableClosure[] closures,
        int[] room,
        Func<int, LinearExpr?> load
    )
    {
        _model = model;
        _catalogue = catalogue;
        _closures = closures;
        _room = room;
        _load = load;
        _starts = Array.ConvertAll(closures, NewStart);
        _startsAfter = Array.ConvertAll(closures, NewOrderEncoding);
        for (int closure = 0; closure < closures.Length; closure++)
        {
            TieChoicesToStart(closure);
            AddRoomLimits(closure);
            for (int other = 0; other < closures.Length; other++)
                AddOrder(closure, other);
        }

        var stations = closures.SelectMany(works => works.Closure.StationTracks.Distinct());
        foreach (var (station, _) in stations.CountBy(id => id).Where(users => users.Value > 1))
            AddSharedStation(station);
    }

    /// <summary>
    /// 1 if the closure starts within that choice, else 0. In a sum over a range, all but the ends cancel.
    /// </summary>
    public LinearExpr Chosen(int closure, int choice) => StartsFrom(closure, choice) - StartsFrom(closure, choice + 1);

    public void Hint(Time[] starts)
    {
        foreach (var (closure, works) in _closures.Index())
        {
            int chosen = works.ChoiceAt(starts[closure]);
            if (chosen < 0 || starts[closure] < works.Choices[chosen].First)
                continue;
            _model.AddHint(_starts[closure], Grains(starts[closure]));
            foreach (var (choice, startsAfter) in _startsAfter[closure].Index())
                _model.AddHint(startsAfter, chosen > choice ? 1 : 0);
        }
    }

    public Time[] Read(CpSolver solver) =>
        Array.ConvertAll(_starts, start => new Time(solver.Value(start) * _catalogue.Grain));

    private long Grains(Time time) => time.Milliseconds / _catalogue.Grain;

    private long Grains(Duration duration) => duration.Milliseconds / _catalogue.Grain;

    private IntVar NewStart(MovableClosure works) =>
        _model.NewIntVar(Grains(works.Choices[0].First), Grains(works.Choices[^1].Last), "");

    private BoolVar[] NewOrderEncoding(MovableClosure works) =>
        [.. works.Choices.SkipLast(1).Select(_ => _model.NewBoolVar(""))];

    private LinearExpr LoadOf(int resource) => _load(resource) ?? LinearExpr.Constant(0);

    /// <summary>1 if the closure starts in that choice or a later one.</summary>
    private LinearExpr StartsFrom(int closure, int choice)
    {
        if (choice == 0)
            return LinearExpr.Constant(1);
        return choice > _startsAfter[closure].Length ? LinearExpr.Constant(0) : _startsAfter[closure][choice - 1];
    }

    private IEnumerable<IntervalVar> Spans(int closure)
    {
        Closure works = _closures[closure].Closure;
        foreach (Duration later in works.Repeats)
            yield return _model.NewFixedSizeIntervalVar(_starts[closure] + Grains(later), Grains(works.Duration), "");
    }

    private void TieChoicesToStart(int closure)
    {
        StartChoice[] choices = _closures[closure].Choices;
        foreach (var (choice, startsAfter) in _startsAfter[closure].Index())
        {
            _model.Add(_starts[closure] >= Grains(choices[choice + 1].First)).OnlyEnforceIf(startsAfter);
            _model.Add(_starts[closure] <= Grains(choices[choice].Last)).OnlyEnforceIf(startsAfter.Not());
            if (choice > 0)
                _model.AddImplication(startsAfter, _startsAfter[closure][choice - 1]);
        }
    }

    private void AddRoomLimits(int closure)
    {
        MovableClosure works = _closures[closure];
        var choicesByResource =
            from choice in works.Choices.Index()
            from resource in choice.Item.Resources
            group choice.Index by resource;
        foreach (var choices in choicesByResource)
        {
            int resource = choices.Key;
            if (_load(resource) is null && works.Takes[resource] <= _room[resource])
                continue;
            LinearExpr isTaken = LinearExpr.Sum(choices.Select(choice => Chosen(closure, choice)));
            _model.Add((isTaken * works.Takes[resource]) + LoadOf(resource) <= _room[resource]);
        }
    }

    private void AddOrder(int closure, int other)
    {
        MovableClosure works = _closures[closure];
        MovableClosure otherWorks = _closures[other];
        if (works.Closure.After.Contains(otherWorks.Closure.Id))
            _model.Add(_starts[closure] + Grains(works.UntilFirstDay) >= _starts[other] + Grains(otherWorks.UntilEnd));
        if (closure < other && works.KeepsApartFrom(otherWorks.Closure))
            _model.AddNoOverlap([.. Spans(closure), .. Spans(other)]);
    }

    /// <summary>
    /// Two closures may both touch a period without overlapping, which a sum over the period cannot tell.
    /// </summary>
    private void AddSharedStation(string station)
    {
        Network network = _catalogue.Problem.Network;
        int capacity = network.Station(station).Capacity!.Value;
        CumulativeConstraint tracks = _model.AddCumulative(capacity);
        foreach (var (closure, works) in _closures.Index())
        {
            int closedTracks = works.Closure.StationTracks.Count(id => id == station);
            foreach (IntervalVar span in closedTracks > 0 ? Spans(closure) : [])
                tracks.AddDemand(span, closedTracks);
        }
        foreach (int period in _catalogue.PeriodsOf(network.StationIndex(station)))
        {
            if (_closures.Count(works => works.Takes.ContainsKey(period)) < 2)
                continue;
            Interval span = _catalogue.SpanOf(period);
            LinearExpr start = LinearExpr.Constant(Grains(span.Start));
            int heldAlready = capacity - _room[period];
            tracks.AddDemand(
                _model.NewFixedSizeIntervalVar(start, Grains(span.Length), ""),
                LoadOf(period) + heldAlready
            );
        }
    }
}
