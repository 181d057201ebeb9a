namespace Railgap.Model;

/// <summary>The stations within a closure: those with closed track on more than one side.</summary>
internal static class InnerStations
{
    public static IEnumerable<Station> Of(IEnumerable<ClosedTrack> tracks, Network network) =>
        tracks
            .Select(track => track.Section)
            .Distinct()
            .Select(network.Section)
            .SelectMany(section => new[] { section.From, section.To })
            .GroupBy(id => id)
            .Where(ends => ends.Count() > 1)
            .Select(ends => network.Station(ends.Key));
}
