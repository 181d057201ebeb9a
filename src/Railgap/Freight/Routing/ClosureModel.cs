using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>The movable closures in a CP-SAT model: their starts, what they take from the trains, and their rules among themselves.</summary>
internal sealed class ClosureModel
{
    private readonly CpModel _model;
    private readonly Catalogue _catalogue;
    private readonly MovableClosure[] _movable;

    /// <summary>For each closure and each choice but its first: it starts in that one or later. The search can halve a window with these.</summary>
    private readonly BoolVar[][] _reached;

    /// <param name="model">Where to add them.</param>
    /// <param name="catalogue">The resources.</param>
    /// <param name="movable">The closures.</param>
    /// <param name="room">What there is for the closures and the model's trains together.</param>
    /// <param name="load">What the model's trains take of a resource; null for nothing.</param>
    public ClosureModel(
        CpModel model,
        Catalogue catalogue,
        MovableClosure[] movable,
        int[] room,
        Func<int, LinearExpr?> load
    )
    {
        (_model, _catalogue, _movable) = (model, catalogue, movable);
        Starts = Array.ConvertAll(movable, works =>
            model.NewIntVar(
                works.Choices[0].First.Milliseconds / Grain,
                works.Choices[^1].Last.Milliseconds / Grain,
                ""
            )
        );
        _reached = Array.ConvertAll(movable, works =>
            works.Choices.Skip(1).Select(_ => model.NewBoolVar("")).ToArray()
        );
        foreach (var (index, works) in movable.Index())
        {
            foreach (var (before, reached) in _reached[index].Index())
            {
                model.Add(Starts[index] >= works.Choices[before + 1].First.Milliseconds / Grain).OnlyEnforceIf(reached);
                model
                    .Add(Starts[index] <= works.Choices[before].Last.Milliseconds / Grain)
                    .OnlyEnforceIf(reached.Not());
                if (before > 0)
                    model.AddImplication(reached, _reached[index][before - 1]);
            }
            var takers = works
                .Choices.Index()
                .SelectMany(choice =>
                    choice.Item.Resources.Select(resource => (Resource: resource, Choice: choice.Index))
                );
            foreach (
                var choices in takers
                    .GroupBy(taker => taker.Resource, taker => taker.Choice)
                    .Where(choices => load(choices.Key) is not null || works.Takes[choices.Key] > room[choices.Key])
            )
                model.Add(
                    LinearExpr.Sum(choices.Select(choice => Chosen(index, choice))) * works.Takes[choices.Key]
                        + (load(choices.Key) ?? LinearExpr.Constant(0))
                        <= room[choices.Key]
                );
            for (int other = 0; other < Starts.Length; other++)
                Relate(index, other);
        }
        foreach (
            var station in movable
                .SelectMany(works => works.Closure.StationTracks.Distinct())
                .CountBy(id => id)
                .Where(station => station.Value > 1)
        )
            ShareStation(station.Key, room, load);
    }

    /// <summary>In grains of the catalogue: CP-SAT can crawl through a window one unit at a time.</summary>
    public IntVar[] Starts { get; }

    private long Grain => _catalogue.Grain;

    /// <summary>1 if the closure starts within that choice, else 0. In a sum over a range of choices, all but the ends cancel.</summary>
    public LinearExpr Chosen(int closure, int choice) => Reached(closure, choice) - Reached(closure, choice + 1);

    public void Hint(Time[] starts)
    {
        foreach (var (index, works) in _movable.Index())
        {
            int taken = works.ChoiceAt(starts[index]);
            if (taken < 0 || starts[index] < works.Choices[taken].First)
                continue;
            _model.AddHint(Starts[index], starts[index].Milliseconds / Grain);
            foreach (var (before, reached) in _reached[index].Index())
                _model.AddHint(reached, taken > before ? 1 : 0);
        }
    }

    public Time[] Read(CpSolver solver) => Array.ConvertAll(Starts, start => new Time(solver.Value(start) * Grain));

    private LinearExpr Reached(int closure, int choice) =>
        choice == 0 ? LinearExpr.Constant(1)
        : choice > _reached[closure].Length ? LinearExpr.Constant(0)
        : _reached[closure][choice - 1];

    private IEnumerable<IntervalVar> Spans(int index) =>
        _movable[index]
            .Closure.Spans(Time.Zero)
            .Select(day =>
                _model.NewFixedSizeIntervalVar(
                    Starts[index] + day.Start.Milliseconds / Grain,
                    day.Length.Milliseconds / Grain,
                    ""
                )
            );

    private void Relate(int index, int other)
    {
        var (a, b) = (_movable[index].Closure, _movable[other].Closure);
        if (a.After.Contains(b.Id))
            _model.Add(
                Starts[index] + a.Spans(Time.Zero).First().Start.Milliseconds / Grain
                    >= Starts[other] + b.Spans(Time.Zero).Last().End.Milliseconds / Grain
            );
        if (index < other && _movable[index].KeepsApartFrom(b))
            _model.AddNoOverlap([.. Spans(index), .. Spans(other)]);
    }

    /// <summary>Two closures may both touch a period without being at the same time, which a sum over the period cannot tell.</summary>
    private void ShareStation(string station, int[] room, Func<int, LinearExpr?> load)
    {
        Network network = _catalogue.Problem.Network;
        int capacity = network.Station(station).Capacity!.Value;
        CumulativeConstraint tracks = _model.AddCumulative(capacity);
        foreach (
            var (index, works) in _movable.Index().Where(works => works.Item.Closure.StationTracks.Contains(station))
        )
        {
            foreach (IntervalVar span in Spans(index))
                tracks.AddDemand(span, works.Closure.StationTracks.Count(id => id == station));
        }
        foreach (
            int period in _catalogue
                .PeriodsOf(network.StationIndex(station))
                .Where(period => _movable.Count(works => works.Takes.ContainsKey(period)) > 1)
        )
        {
            Interval span = _catalogue.SpanOf(period);
            tracks.AddDemand(
                _model.NewFixedSizeIntervalVar(
                    LinearExpr.Constant(span.Start.Milliseconds / Grain),
                    span.Length.Milliseconds / Grain,
                    ""
                ),
                (load(period) ?? LinearExpr.Constant(0)) + (capacity - room[period])
            );
        }
    }
}
