using System.Globalization;
using Railgap.Model;

namespace Railgap.Formats.Osm;

/// <summary>Those tags of a node or way that Railgap reads.</summary>
internal readonly struct OsmTags(KeyValuePair<string, string>[]? tags)
{
    public static readonly HashSet<string> KeysOfUse =
    [
        "railway",
        "railway:switch",
        "railway:signal:main",
        "railway:signal:combined",
        "railway:track_ref",
        "railway:preferred_direction",
        "public_transport",
        "station",
        "train",
        "subway",
        "tram",
        "light_rail",
        "monorail",
        "bus",
        "disused",
        "name",
        "ref",
        "local_ref",
        "service",
        "usage",
        "tracks",
        "maxspeed",
        "layer",
        "level",
        "tunnel",
    ];

    private static readonly string[] OtherModes =
    [
        "subway",
        "tram",
        "light_rail",
        "monorail",
        "funicular",
        "miniature",
        "bus",
    ];

    public bool IsEmpty => tags is null or [];

    public string? this[string key]
    {
        get
        {
            foreach (var (known, value) in tags ?? [])
            {
                if (known == key)
                    return value;
            }
            return null;
        }
    }

    /// <summary>The number that a value starts with, as in <c>-1;0</c> or <c>75 mph</c>.</summary>
    public double? Number(string key)
    {
        string? first = this[key]?.Split([';', ' '], 2)[0];
        bool isNumber = double.TryParse(first, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    /// <summary>Whether a stop or platform with these tags is in use, and for this kind of railway.</summary>
    public bool Serves(string railwayKind)
    {
        string mode = railwayKind is "rail" or "narrow_gauge" ? "train" : railwayKind;
        if (this["disused"] == "yes" || this[mode] == "no")
            return false;
        if (this[mode] == "yes")
            return true;
        foreach (string other in OtherModes)
        {
            if (other != mode && (this[other] == "yes" || this["station"] == other))
                return false;
        }
        return true;
    }
}

internal readonly record struct OsmNode(Position Position, OsmTags Tags)
{
    public bool IsStop =>
        Tags["railway"] is "stop" or "halt" or "station" || Tags["public_transport"] == "stop_position";
}

internal sealed record OsmWay(long[] Nodes, OsmTags Tags)
{
    public bool IsPlatform =>
        Tags["railway"] is "platform" or "platform_edge"
        || (Tags["public_transport"] == "platform" && Tags["train"] == "yes");

    /// <summary>A loop, a crossover, a yard or a spur: any track that is not the line itself.</summary>
    public bool IsService => Tags["service"] is not null;

    /// <summary>The number or name of the line that a track belongs to.</summary>
    public string? Line => IsService ? null : Tags["ref"] ?? Tags["name"];

    /// <summary>Above the ground if positive and below it if negative; null if the map does not say.</summary>
    public double? Layer => Tags.Number("layer") ?? Tags.Number("level") ?? (Tags["tunnel"] == "yes" ? -1 : null);
}
