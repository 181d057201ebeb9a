namespace Railgap.Inference.Topology;

/// <summary>
/// Finds the unit of published distances, which a feed does not state. Rails are never shorter than the straight
/// line, and seldom much longer, so it is the smallest unit that makes them at least that long.
/// </summary>
internal static class DistanceUnits
{
    /// <summary>Feet, metres, kilometres and miles, in metres.</summary>
    private static readonly double[] Units = [0.3048, 1, 1000, 1609.344];

    /// <summary>On a straight line, rounding and inexact positions may make the rails seem this short.</summary>
    private const double LeastTypicalDetour = 0.97,
        LeastSingleDetour = 0.8;

    /// <summary>For each pattern; null where it has no distances, or they fit no unit.</summary>
    public static double?[] MetresPerUnit(
        IReadOnlyList<StoppingPattern> patterns,
        StationGeometry geometry,
        InferenceParameters parameters
    )
    {
        double?[] ratios = [.. patterns.Select(pattern => UnitsPerStraightMetre(pattern.Stops, geometry))];
        double[] sorted = [.. ratios.OfType<double>().Order()];
        double? usual = sorted.Length == 0 ? null : SmallestUnit(sorted[sorted.Length / 2]);
        // A feed that was merged from several may have several units.
        return Array.ConvertAll(ratios, ratio => Fits(ratio * usual, LeastSingleDetour) ? usual : SmallestUnit(ratio));

        double? SmallestUnit(double? ratio) =>
            Units.Cast<double?>().FirstOrDefault(unit => Fits(ratio * unit, LeastTypicalDetour));

        bool Fits(double? detour, double least) => detour >= least && detour < parameters.BelievableDetour.Most;
    }

    /// <summary>Whether distances are published, and most of them cannot be used.</summary>
    public static bool FitNoUnit(
        IReadOnlyList<StoppingPattern> patterns,
        StationGeometry geometry,
        InferenceParameters parameters
    )
    {
        int published = patterns.Count(pattern => UnitsPerStraightMetre(pattern.Stops, geometry) is not null);
        return 2 * MetresPerUnit(patterns, geometry, parameters).Count(unit => unit is not null) < published;
    }

    private static double? UnitsPerStraightMetre(IReadOnlyList<PublishedStop> stops, StationGeometry geometry)
    {
        var (published, straight) = (0.0, 0.0);
        for (int i = 1; i < stops.Count; i++)
        {
            if (stops[i].Distance - stops[i - 1].Distance is not (> 0 and var distance))
                continue;
            if (geometry.Straight(stops[i - 1].Station, stops[i].Station) is not { } metres)
                continue;
            published += distance;
            straight += metres;
        }
        return straight > 0 ? published / straight : null;
    }
}
