namespace Railgap.Solving;

/// <summary>The numbers below a count, in sets that can be joined.</summary>
internal sealed class Partition(int count)
{
    private readonly int[] _link = [.. Enumerable.Range(0, count)];

    /// <summary>One member that stands for the whole set.</summary>
    public int Root(int member)
    {
        while (_link[member] != member)
            member = _link[member] = _link[_link[member]];
        return member;
    }

    /// <summary>False when they are in one set already.</summary>
    public bool Join(int a, int b)
    {
        (a, b) = (Root(a), Root(b));
        _link[a] = b;
        return a != b;
    }

    /// <summary>Each in rising order.</summary>
    public IEnumerable<int[]> Sets() => Enumerable.Range(0, count).GroupBy(Root).Select(set => set.ToArray());
}
