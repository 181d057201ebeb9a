namespace Railgap.Rescheduling.Search;

/// <summary>Union-find over the numbers below a count.</summary>
internal sealed class DisjointSets(int count)
{
    private readonly int[] _parent = [.. Enumerable.Range(0, count)];

    public int Root(int item)
    {
        for (; _parent[item] != item; item = _parent[item]) _parent[item] = _parent[_parent[item]];
        return item;
    }

    public void Join(int a, int b) => _parent[Root(a)] = Root(b);
}
