using Railgap.Model;

namespace Railgap.Formats.Osm.Reading;

/// <summary>Keeps the railway from the elements that a reader finds: ways in one pass, and nodes in the next.</summary>
internal sealed class RailwayCollector(string source, CancellationToken stop)
{
    /// <summary>In all the ways of track and platforms.</summary>
    public const int MostRailwayPoints = 5_000_000;

    /// <summary>Nodes beside the track that name stations and junctions.</summary>
    public const int MostPlaces = 500_000;

    /// <summary>A hundred times what OpenStreetMap itself allows.</summary>
    public const int MostWayPoints = 200_000;

    /// <summary>
    /// One element of XML or JSON, or one block of a .pbf file, for which the format sets this limit.
    /// </summary>
    public const int MostElementBytes = 32 << 20;

    private readonly Dictionary<long, OsmNode> _nodes = [];
    private readonly List<OsmWay> _ways = [];
    private readonly HashSet<long> _wanted = [];
    private readonly List<KeyValuePair<string, string>> _tags = [];
    private string? _remark;
    private int _railwayPoints;
    private int _places;

    public string Source => source;

    /// <summary>True in the first pass.</summary>
    public bool WantsWays { get; private set; } = true;

    public void TurnToNodes() => WantsWays = false;

    public InputException ElementTooLarge() => Limits.Exceeded(source, MostElementBytes >> 20, "MB in one element");

    /// <summary>Adds a tag to the node or way that is being read.</summary>
    public void AddTag(string? key, string? value)
    {
        if (key is null || !OsmTags.KeysOfUse.TryGetValue(key, out string? sharedKey))
            return;
        if (value?.Length > Limits.CellLength)
            throw Limits.Exceeded(source, Limits.CellLength, $"characters in the tag '{key}'");
        _tags.RemoveAll(tag => tag.Key == sharedKey);
        if (!string.IsNullOrWhiteSpace(value))
            _tags.Add(new(sharedKey, value.Trim()));
    }

    /// <summary>Ends a node.</summary>
    public void AddNode(long id, Position position)
    {
        var node = new OsmNode(position, TakeTags());
        if (!_wanted.Contains(id))
        {
            if (!NamesPlace(node.Tags))
                return;
            if (++_places > MostPlaces)
                throw Limits.Exceeded(source, MostPlaces, "stations and junctions");
        }
        // Overpass repeats a node without its tags, so a bare copy replaces nothing.
        if (node.Tags.IsEmpty)
            _nodes.TryAdd(id, node);
        else
            _nodes[id] = node;
    }

    /// <summary>Ends a way. Some files give the positions of its points in place.</summary>
    public void AddWay(List<long> nodes, List<(long Id, Position Position)> positions)
    {
        var way = new OsmWay([.. nodes], TakeTags());
        if (!way.IsPlatform && !OsmFile.RailwayKinds.Contains(way.Tags["railway"]))
            return;
        _railwayPoints += nodes.Count;
        if (_railwayPoints > MostRailwayPoints)
            throw Limits.Exceeded(source, MostRailwayPoints, "points of railway");
        _ways.Add(way);
        _wanted.UnionWith(nodes);
        foreach (var (id, position) in positions)
            _nodes.TryAdd(id, new OsmNode(position, default));
    }

    public void CheckWayLength(int points)
    {
        if (points > MostWayPoints)
            throw Limits.Exceeded(source, MostWayPoints, "points of railway or anything else in one way");
    }

    /// <summary>Overpass answers a query that failed half way with what it has found so far, and a remark.</summary>
    public void AddRemark(string place, string remark)
    {
        string text = remark.Trim().ReplaceLineEndings(" ");
        text = text[..Math.Min(text.Length, 300)];
        if (text.Contains("error", StringComparison.OrdinalIgnoreCase))
            throw new InputException(
                place,
                $"The download is not complete. The server wrote: \"{text}\"",
                "Download it again with a longer timeout or a smaller area."
            );
        if (text.Length > 0)
            _remark = $"{source} may not be complete. The server wrote: \"{text}\"";
    }

    public OsmFile Finish()
    {
        List<string> warnings = _remark is null ? [] : [_remark];
        bool anyHasTags = _wanted.Any(id => !_nodes.GetValueOrDefault(id).Tags.IsEmpty);
        if (!anyHasTags)
            warnings.Add(
                $"No node of the track in {source} has tags, so slips are read as diamond crossings, buffer stops as "
                    + "boundaries, and stops are missed. Overpass leaves out the nodes' tags with 'out geom' and "
                    + "'out skel': end the query with '(._;>;); out body;'."
            );
        return new OsmFile(source, _nodes, _ways, warnings);
    }

    private static bool NamesPlace(OsmTags tags) =>
        tags["railway"] is "station" or "halt" or "junction" or "crossover" or "service_station" or "yard";

    private OsmTags TakeTags()
    {
        stop.ThrowIfCancellationRequested();
        OsmTags tags = _tags.Count == 0 ? default : new OsmTags([.. _tags]);
        _tags.Clear();
        return tags;
    }
}
