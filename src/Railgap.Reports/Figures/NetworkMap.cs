using Railgap.Model;

namespace Railgap.Reports.Figures;

/// <summary>A whole network from above, with each section drawn at one of up to five levels.</summary>
/// <param name="Title">What the levels measure.</param>
/// <param name="Places">The stations, those most worth naming first.</param>
/// <param name="Lines">The sections.</param>
/// <param name="Levels">What each level means, from the lowest.</param>
internal sealed record NetworkMap(
    string Title,
    IReadOnlyList<NetworkPlace> Places,
    IReadOnlyList<NetworkLine> Lines,
    IReadOnlyList<string> Levels
) : Figure(Title)
{
    /// <summary>Where too few stations have a position, the network is laid out as a sketch.</summary>
    public static NetworkMap Of(
        string title,
        Network network,
        IReadOnlyList<string> levels,
        Func<Section, (int Level, IEnumerable<string> Notes)> describe
    )
    {
        List<Station> stations = [.. network.Stations.Where(station => network.SectionsAt(station.Id).Count > 0)];
        bool isToScale = stations.Count(station => station.Position is not null) * 2 > stations.Count;
        var points = isToScale ? Projected(stations) : Sketched(network, stations);
        List<Station> shown = [.. stations.Where(station => points.ContainsKey(station.Id)).OrderBy(Rank)];
        var indexOf = shown.Index().ToDictionary(station => station.Item.Id, station => station.Index);
        List<NetworkLine> lines =
        [
            .. from section in network.Sections
            where indexOf.ContainsKey(section.From) && indexOf.ContainsKey(section.To)
            let look = describe(section)
            select new NetworkLine(section.Id, indexOf[section.From], indexOf[section.To], look.Level, [.. look.Notes]),
        ];

        var places = shown.Select(station => new NetworkPlace(
            station.Label,
            points[station.Id].X,
            points[station.Id].Y
        ));
        int missing = network.Sections.Count - lines.Count;
        string? leftOut = missing > 0 ? $"{Words.Count(missing, "section")} with no position cannot be drawn." : null;
        return new NetworkMap(title, [.. places], lines, levels)
        {
            Caption = isToScale ? leftOut : "This is a sketch, since the stations have no lat and lon.",
        };

        // Large junctions first, then ends of lines, and last the stations along them.
        (int, int) Rank(Station station) =>
            (-Math.Abs(network.SectionsAt(station.Id).Count - 2), -(station.Capacity ?? int.MaxValue));
    }

    /// <summary>Kilometres east and south, true to scale at the network's mean latitude.</summary>
    private static Dictionary<string, (double X, double Y)> Projected(List<Station> stations)
    {
        const double KilometresPerDegree = Position.MetresPerDegree / 1000;
        var positions = stations.Where(s => s.Position is not null).ToDictionary(s => s.Id, s => s.Position!.Value);
        double narrowing = Math.Cos(double.DegreesToRadians(positions.Values.Average(place => place.Latitude)));
        return positions.ToDictionary(place => place.Key, place => Project(place.Value));

        (double, double) Project(Position place) =>
            (
                Math.Round(place.Longitude * KilometresPerDegree * narrowing, 2),
                Math.Round(-place.Latitude * KilometresPerDegree, 2)
            );
    }

    /// <summary>One step to the right for each section from the end of a line, and a new row for each branch.</summary>
    private static Dictionary<string, (double X, double Y)> Sketched(Network network, List<Station> stations)
    {
        Dictionary<string, (double X, double Y)> points = [];
        int row = -1;
        var endsFirst = stations.OrderBy(station => network.SectionsAt(station.Id).Count > 1).Reverse();
        var open = new Stack<(string Station, int Column)>(endsFirst.Select(station => (station.Id, 0)));
        int? nextInRow = null;
        while (open.TryPop(out var next))
        {
            if (points.ContainsKey(next.Station))
                continue;
            if (next.Column != nextInRow)
                row++;
            points[next.Station] = (next.Column, row);
            nextInRow = next.Column + 1;
            foreach (Section section in network.SectionsAt(next.Station).Reverse())
                open.Push((section.OtherEnd(next.Station), next.Column + 1));
        }
        return points;
    }
}

internal sealed record NetworkPlace(string Name, double X, double Y);

/// <summary>A section between two places, which are given by index.</summary>
internal sealed record NetworkLine(string Id, int From, int To, int Level, IReadOnlyList<string> Notes);
