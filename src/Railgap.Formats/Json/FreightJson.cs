using System.Text.Json.Nodes;
using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats.Json;

/// <summary>The documents of <c>freight</c> and <c>slots</c>.</summary>
internal static class FreightJson
{
    public static JsonObject Of(FreightResult result)
    {
        JsonObject json = ResultJson.Start(result);
        json["placedBound"] = result.PlacedBound;
        json["trains"] = ResultJson.Array(result.Paths, path => new JsonObject
        {
            ["train"] = path.Train.Id,
            ["slots"] = ResultJson.Texts(path.Slots.Select(slot => slot.Id)),
            ["stations"] = ResultJson.Texts(path.Stations),
            ["departure"] = path.Span.Start.Seconds,
            ["arrival"] = path.Span.End.Seconds,
            ["running"] = path.Running.Seconds,
            ["stopping"] = path.Stopping.Seconds,
            ["waiting"] = path.Waiting.Seconds,
        });
        json["unplaced"] = ResultJson.Array(result.Unplaced, left => new JsonObject
        {
            ["train"] = left.Train.Id,
            ["reason"] = left.Reason,
        });
        var spans = result.Closures.SelectMany(
            closure => closure.PlacedSpans,
            (closure, span) => (closure.Id, Span: span)
        );
        json["closures"] = ResultJson.Array(spans, works => new JsonObject
        {
            ["closure"] = works.Id,
            ["start"] = works.Span.Start.Seconds,
            ["end"] = works.Span.End.Seconds,
        });
        json["sections"] = ResultJson.Array(result.Sections, Of);
        json["spare"] = ResultJson.Array(result.Spare, spare => new JsonObject
        {
            ["from"] = spare.Kind.From,
            ["to"] = spare.Kind.To,
            ["trains"] = spare.Paths.Count,
            ["bound"] = spare.Bound,
            ["slots"] = ResultJson.Array(spare.Paths, path => ResultJson.Texts(path.Slots.Select(slot => slot.Id))),
        });
        return json;
    }

    public static JsonObject Of(SlotResult result, Network network)
    {
        JsonObject json = ResultJson.Start(result);
        json["slots"] = ResultJson.Array(result.Slots, slot => new JsonObject
        {
            ["slot"] = slot.Id,
            ["from"] = slot.From,
            ["to"] = slot.To,
            ["track"] = slot.TrackIn(network),
            ["departure"] = slot.Departure.Seconds,
            ["arrival"] = slot.Arrival.Seconds,
            ["takenBy"] = slot.TakenBy,
        });
        json["sections"] = ResultJson.Array(result.Sections, Of);
        json["untimed"] = ResultJson.Texts(result.Untimed);
        return json;
    }

    private static JsonObject Of(SectionUse use) =>
        new()
        {
            ["section"] = use.Section,
            ["from"] = use.From,
            ["to"] = use.To,
            ["slots"] = use.Slots,
            ["used"] = use.Used,
            ["closed"] = use.Closed,
        };
}
