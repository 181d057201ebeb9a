namespace Railgap.Oracles.Rescheduling;

internal static class Clusters
{
    /// <summary>The groups of items that hang together, directly or through others and in either direction.</summary>
    public static List<HashSet<T>> Of<T>(IEnumerable<T> items, Func<T, T, bool> areJoined)
    {
        List<HashSet<T>> groups = [];
        foreach (T item in items)
        {
            var touched = groups.FindAll(group => group.Any(other => areJoined(item, other) || areJoined(other, item)));
            groups.RemoveAll(touched.Contains);
            groups.Add([.. touched.SelectMany(group => group), item]);
        }
        return groups;
    }
}
