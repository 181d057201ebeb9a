namespace Railgap.Formats.Osm;

internal static class Commonest
{
    /// <summary>The name given most often; of equals, the first.</summary>
    public static string? Of(IEnumerable<string?> names) =>
        names.OfType<string>().GroupBy(name => name).MaxBy(same => same.Count())?.Key;
}
