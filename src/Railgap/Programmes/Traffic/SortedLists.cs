namespace Railgap.Programmes.Traffic;

internal static class SortedLists
{
    /// <summary>How many items at the front pass a test that all the later ones fail, by bisection.</summary>
    public static int CountWhile<T>(this IReadOnlyList<T> items, Func<T, bool> isInFront)
    {
        int low = 0;
        int high = items.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (isInFront(items[middle]))
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
