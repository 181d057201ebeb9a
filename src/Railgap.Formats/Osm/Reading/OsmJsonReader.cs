using System.Text.Json;
using Railgap.Model;

namespace Railgap.Formats.Osm.Reading;

/// <summary>One pass over the JSON that Overpass and the OpenStreetMap API give.</summary>
internal sealed class OsmJsonReader(JsonCursor json, RailwayCollector collector)
{
    private string Place => $"{collector.Source}, line {json.Line}";

    public static void Read(Stream stream, RailwayCollector collector)
    {
        var reader = new OsmJsonReader(new JsonCursor(stream, collector.ElementTooLarge), collector);
        try
        {
            reader.ReadDocument();
        }
        catch (JsonException fault)
        {
            string place = $"{collector.Source}, line {fault.LineNumber + 1}";
            string cause = fault.Message.Split(" LineNumber:")[0];
            throw new InputException(place, $"This is not readable JSON. {cause}", OsmReader.DownloadAgain);
        }
        catch (InvalidOperationException)
        {
            // How the JSON library refuses a value of the wrong kind, and text that is not UTF-8.
            throw reader.Fault("This is not a node or a way as Overpass writes them.");
        }
    }

    private static JsonElement? Member(JsonElement element, string name) =>
        element.TryGetProperty(name, out JsonElement value) ? value : null;

    private void ReadDocument()
    {
        bool hasElements = false;
        json.NextToken();
        while (json.NextToken() is (JsonTokenType.PropertyName, var name))
        {
            if (name == "elements")
            {
                ReadElements();
                hasElements = true;
                continue;
            }
            if (name == "features")
                throw Fault("This is GeoJSON, which does not say where tracks are joined.");
            using JsonDocument? value = json.NextValue();
            if (name == "remark")
                collector.AddRemark(Place, value?.RootElement.ToString() ?? "");
        }
        if (!hasElements)
            throw Fault("The file has no list of 'elements', so it is not an OpenStreetMap file.");
    }

    private void ReadElements()
    {
        if (json.NextToken().Type != JsonTokenType.StartArray)
            throw Fault("'elements' is not a list.");
        while (true)
        {
            using JsonDocument? document = json.NextValue();
            if (document?.RootElement is not { } element)
                return;
            string? type = Member(element, "type")?.GetString();
            if (type == "node" && !collector.WantsWays)
                ReadNode(element);
            else if (type == "way" && collector.WantsWays)
                ReadWay(element);
        }
    }

    private void ReadNode(JsonElement node)
    {
        ReadTags(node);
        collector.AddNode(Id(Member(node, "id")), Coordinates(node));
    }

    private void ReadWay(JsonElement way)
    {
        List<long> nodes = Member(way, "nodes") is { } ids ? [.. ids.EnumerateArray().Select(id => Id(id))] : [];
        collector.CheckWayLength(nodes.Count);
        List<(long, Position)> positions = [];
        if (Member(way, "geometry") is { } geometry)
        {
            // A point outside the area of the query is null.
            foreach (var (id, point) in nodes.Zip(geometry.EnumerateArray()))
            {
                if (point.ValueKind != JsonValueKind.Null)
                    positions.Add((id, Coordinates(point)));
            }
        }
        ReadTags(way);
        collector.AddWay(nodes, positions);
    }

    private void ReadTags(JsonElement element)
    {
        if (Member(element, "tags") is not { } tags)
            return;
        foreach (JsonProperty tag in tags.EnumerateObject())
            collector.AddTag(tag.Name, tag.Value.ToString());
    }

    private long Id(JsonElement? value) =>
        value is { ValueKind: JsonValueKind.Number } number && number.TryGetInt64(out long id)
            ? id
            : throw Fault("The id of a node is not a whole number.", value?.ToString());

    private Position Coordinates(JsonElement point) => new(Degrees(point, "lat", 90), Degrees(point, "lon", 180));

    private double Degrees(JsonElement point, string name, int most)
    {
        JsonElement? value = Member(point, name);
        if (value?.ValueKind == JsonValueKind.Number && Math.Abs(value.Value.GetDouble()) <= most)
            return value.Value.GetDouble();
        throw Fault($"The '{name}' of a node is not a number from -{most} to {most}.", value?.ToString());
    }

    private InputException Fault(string problem, string? value = null) =>
        new(Place, problem, OsmReader.DownloadAgain, value);
}
