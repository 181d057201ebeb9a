using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>The movable closures in a CP-SAT model: their starts, what they take from the trains, and their rules among themselves.</summary>
internal sealed class ClosureModel
{
    private readonly CpModel _model;
    private readonly Catalogue _catalogue;

    /// <param name="model">Where to add them.</param>
    /// <param name="catalogue">Whose closures.</param>
    /// <param name="room">What there is for the closures and the model's trains together.</param>
    /// <param name="load">What the model's trains take of a resource; null for nothing.</param>
    public ClosureModel(CpModel model, Catalogue catalogue, int[] room, Func<int, LinearExpr?> load)
    {
        (_model, _catalogue) = (model, catalogue);
        Starts = Array.ConvertAll(catalogue.Movable, works => model.NewIntVar(works.Closure.EarliestStart.Milliseconds, works.Closure.LatestStart.Milliseconds, ""));
        Chosen = Array.ConvertAll(catalogue.Movable, works => Array.ConvertAll(works.Choices, _ => model.NewBoolVar("")));
        foreach (var (index, works) in catalogue.Movable.Index())
        {
            model.AddExactlyOne(Chosen[index]);
            model.Add(Starts[index] >= LinearExpr.WeightedSum(Chosen[index], works.Choices.Select(choice => choice.First.Milliseconds)));
            model.Add(Starts[index] <= LinearExpr.WeightedSum(Chosen[index], works.Choices.Select(choice => choice.Last.Milliseconds)));
            var takers = works.Choices.Zip(Chosen[index]).SelectMany(choice => choice.First.Resources.Select(resource => (Resource: resource, Chosen: choice.Second)));
            foreach (var choices in takers.GroupBy(taker => taker.Resource, taker => taker.Chosen))
            {
                if (load(choices.Key) is not null || works.Takes[choices.Key] > room[choices.Key])
                    model.Add(LinearExpr.Sum(choices) * works.Takes[choices.Key] + (load(choices.Key) ?? LinearExpr.Constant(0)) <= room[choices.Key]);
            }
            for (int other = 0; other < Starts.Length; other++) Relate(index, other);
        }
        foreach (var station in catalogue.Movable.SelectMany(works => works.Closure.StationTracks.Distinct()).CountBy(id => id).Where(station => station.Value > 1))
            ShareStation(station.Key, room, load);
    }

    public IntVar[] Starts { get; }

    /// <summary>By closure and choice.</summary>
    public BoolVar[][] Chosen { get; }

    public void Hint(Time[] starts)
    {
        foreach (var (index, works) in _catalogue.Movable.Index())
        {
            _model.AddHint(Starts[index], starts[index].Milliseconds);
            int taken = works.ChoiceAt(starts[index]);
            foreach (var (choice, chosen) in Chosen[index].Index()) _model.AddHint(chosen, choice == taken ? 1 : 0);
        }
    }

    public Time[] Read(CpSolver solver) => Array.ConvertAll(Starts, start => new Time(solver.Value(start)));

    private IEnumerable<IntervalVar> Spans(int index) => _catalogue.Movable[index].Closure.Spans(Time.Zero)
        .Select(day => _model.NewFixedSizeIntervalVar(Starts[index] + day.Start.Milliseconds, day.Length.Milliseconds, ""));

    private void Relate(int index, int other)
    {
        var (a, b) = (_catalogue.Movable[index].Closure, _catalogue.Movable[other].Closure);
        if (a.After.Contains(b.Id)) _model.Add(Starts[index] + a.Spans(Time.Zero).First().Start.Milliseconds >= Starts[other] + b.Spans(Time.Zero).Last().End.Milliseconds);
        if (index < other && _catalogue.Movable[index].KeepsApartFrom(b)) _model.AddNoOverlap([.. Spans(index), .. Spans(other)]);
    }

    /// <summary>Two closures may both touch a period without being at the same time, which a sum over the period cannot tell.</summary>
    private void ShareStation(string station, int[] room, Func<int, LinearExpr?> load)
    {
        Network network = _catalogue.Problem.Network;
        int capacity = network.Station(station).Capacity!.Value;
        CumulativeConstraint tracks = _model.AddCumulative(capacity);
        foreach (var (index, works) in _catalogue.Movable.Index().Where(works => works.Item.Closure.StationTracks.Contains(station)))
        {
            foreach (IntervalVar span in Spans(index)) tracks.AddDemand(span, works.Closure.StationTracks.Count(id => id == station));
        }
        foreach (int period in _catalogue.PeriodsOf(network.StationIndex(station)).Where(period => _catalogue.Movable.Count(works => works.Takes.ContainsKey(period)) > 1))
        {
            Interval span = _catalogue.SpanOf(period);
            tracks.AddDemand(_model.NewFixedSizeIntervalVar(LinearExpr.Constant(span.Start.Milliseconds), span.Length.Milliseconds, ""), (load(period) ?? LinearExpr.Constant(0)) + (capacity - room[period]));
        }
    }
}
