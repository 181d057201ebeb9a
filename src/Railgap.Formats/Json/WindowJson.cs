using System.Text.Json.Nodes;
using Railgap.Model;
using Railgap.Windows;

namespace Railgap.Formats.Json;

/// <summary>The document of <c>window --json</c>.</summary>
internal static class WindowJson
{
    public static JsonObject Write(WindowResult result)
    {
        JsonObject document = ResultJson.Start(result);
        AddWindow(document, result.Window, result.Options);
        document["days"] = ResultJson.Array(result.Options.Days, day => day);
        document["alternatives"] = ResultJson.Array(result.Alternatives, window =>
            AddWindow(Priced(window), window, result.Options)
        );
        document["frontier"] = ResultJson.Array(result.Frontier, window => AddSpan(Priced(window), window));
        return document;
    }

    private static JsonObject Priced(Window window) => new() { ["objective"] = ResultJson.Number(window.Cost) };

    private static JsonObject AddSpan(JsonObject target, Window? window)
    {
        target["start"] = ResultJson.Number(window?.Span.Start.Seconds);
        target["end"] = ResultJson.Number(window?.Span.End.Seconds);
        target["trains"] = ResultJson.Texts(window?.Trains ?? []);
        return target;
    }

    private static JsonObject AddWindow(JsonObject target, Window? window, WindowOptions options)
    {
        AddSpan(target, window);
        target["workStart"] = ResultJson.Number((window?.Span.Start + options.SetUp)?.Seconds);
        target["workEnd"] = ResultJson.Number((window?.Span.End - options.HandBack)?.Seconds);
        target["movements"] = Occupations(window?.Movements);
        target["before"] = Occupations(window?.Before);
        target["after"] = Occupations(window?.After);
        return target;
    }

    private static JsonArray Occupations(IEnumerable<Occupation>? occupations) =>
        ResultJson.Array(occupations ?? [], occupation => new JsonObject
        {
            ["train"] = occupation.Train,
            ["place"] = occupation.Edge,
            ["start"] = ResultJson.Number(occupation.Span.Start.Seconds),
            ["end"] = ResultJson.Number(occupation.Span.End.Seconds),
        });
}
