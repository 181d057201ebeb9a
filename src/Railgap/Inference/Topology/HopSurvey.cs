using Railgap.Model;

namespace Railgap.Inference.Topology;

/// <summary>Gathers what all the stopping patterns tell of each hop.</summary>
internal sealed class HopSurvey(StationGeometry geometry, InferenceParameters parameters)
{
    private readonly Dictionary<(int Low, int High), Observations> _observed = [];

    public static Dictionary<(int Low, int High), Hop> Collect(
        IReadOnlyList<StoppingPattern> patterns,
        StationGeometry geometry,
        InferenceParameters parameters
    )
    {
        var survey = new HopSurvey(geometry, parameters);
        double?[] units = DistanceUnits.MetresPerUnit(patterns, geometry, parameters);
        foreach (var (index, (stops, shape)) in patterns.Index())
        {
            for (int i = 1; i < stops.Count; i++)
                survey.Observe(stops[i - 1], stops[i], shape, units[index]);
        }
        return survey._observed.ToDictionary(seen => seen.Key, seen => survey.Summarise(seen.Key, seen.Value));
    }

    private void Observe(PublishedStop from, PublishedStop to, Position[]? shape, double? metresPerUnit)
    {
        var key = Hop.Key(from.Station, to.Station);
        if (!_observed.TryGetValue(key, out Observations? seen))
            _observed[key] = seen = new Observations();
        if (shape is not null)
            seen.Shapes[shape] = seen.Shapes.GetValueOrDefault(shape) + 1;
        if (to.Distance > from.Distance)
            seen.PublishedMetres ??= (to.Distance - from.Distance) * metresPerUnit;
        if (to.Arrival - from.Departure is not { } seconds)
            return;
        seen.TimedTrains++;
        seen.TotalSeconds += seconds;
        seen.FastestSeconds = Math.Min(seconds, seen.FastestSeconds ?? seconds);
    }

    private Hop Summarise((int Low, int High) ends, Observations seen)
    {
        var hop = new Hop(ends.Low, ends.High)
        {
            Seconds = seen.TimedTrains == 0 ? null : (double)seen.TotalSeconds / seen.TimedTrains,
            FastestSeconds = seen.FastestSeconds,
        };
        if (geometry.Straight(ends.Low, ends.High) is not { } straight)
            return hop;

        ShapeSegment? segment = null;
        if (seen.Shapes.Count > 0)
        {
            Position[] commonest = seen.Shapes.MaxBy(use => use.Value).Key;
            var (from, to) = (geometry[ends.Low]!.Value, geometry[ends.High]!.Value);
            segment = ShapeSegment.Cut(commonest, from, to, parameters.ShapeStopMetres);
        }
        if (!IsBelievable(segment?.Metres / straight))
            segment = null;
        double? length = IsBelievable(seen.PublishedMetres / straight) ? seen.PublishedMetres : segment?.Metres;
        return hop with { Shape = segment, Length = length };
    }

    private bool IsBelievable(double? detour) =>
        detour > parameters.BelievableDetour.Least && detour < parameters.BelievableDetour.Most;

    private sealed class Observations
    {
        public int TimedTrains { get; set; }

        public long TotalSeconds { get; set; }

        public int? FastestSeconds { get; set; }

        public Dictionary<Position[], int> Shapes { get; } = [];

        public double? PublishedMetres { get; set; }
    }
}
