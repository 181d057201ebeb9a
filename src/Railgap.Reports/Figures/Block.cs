using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>Track that is closed for a time, as the time-distance diagram shows it.</summary>
internal sealed record Block(string Name, Interval Span, IReadOnlyList<BlockPlace> Places)
{
    /// <summary>True for a closure with no start yet; the span is then all the time in which it may lie.</summary>
    public bool IsUnplaced { get; init; }

    public string? Note { get; init; }

    /// <summary>A block for each day of each closure.</summary>
    public static IEnumerable<Block> Of(Network network, IEnumerable<Closure> closures) =>
        from closure in closures
        let places = PlacesOf(network, closure.Tracks, closure.StationTracks)
        from span in closure.Spans(closure.EarliestStart)
        select new Block(
            closure.Id,
            new Interval(span.Start, span.End + (closure.LatestStart - closure.EarliestStart)),
            places
        )
        {
            IsUnplaced = !closure.IsFixed,
            Note =
                !closure.IsFixed ? $"{closure.Duration}, somewhere in this span"
                : closure.ExtraRun > Duration.Zero ? $"Trains passing the works lose {closure.ExtraRun} a section"
                : null,
        };

    public static IReadOnlyList<BlockPlace> PlacesOf(
        Network network,
        IEnumerable<ClosedTrack> tracks,
        IEnumerable<string> stationTracks
    ) =>
        [
            .. tracks
                .GroupBy(track => network.Section(track.Section))
                .Select(closed => new BlockPlace(
                    closed.Key.Id,
                    false,
                    closed.Any(t => t.Track is null) ? 0 : closed.Key.Tracks - closed.Distinct().Count()
                )),
            .. stationTracks
                .CountBy(station => station)
                .Select(closed => new BlockPlace(
                    closed.Key,
                    true,
                    (network.Station(closed.Key).Capacity ?? closed.Value) - closed.Value
                )),
        ];
}

/// <summary>A section or a station, and how many of its tracks stay open.</summary>
internal sealed record BlockPlace(string Id, bool IsStation, int OpenTracks);
