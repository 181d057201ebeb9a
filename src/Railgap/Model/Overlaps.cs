namespace Railgap.Model;

/// <summary>Counts the users of something that has room for several, such as a station or a crew.</summary>
internal static class Overlaps
{
    /// <summary>The times at which at least <paramref name="limit"/> of the spans overlap.</summary>
    public static IEnumerable<Interval> FullTimes(this IEnumerable<Interval> uses, int limit)
    {
        List<(Time At, int Change)> changes = [.. uses.SelectMany(use => new[] { (use.Start, 1), (use.End, -1) })];
        changes.Sort();
        int count = 0;
        for (int i = 0; i + 1 < changes.Count; i++)
        {
            count += changes[i].Change;
            if (count >= limit && changes[i].At < changes[i + 1].At)
                yield return new Interval(changes[i].At, changes[i + 1].At);
        }
    }
}
