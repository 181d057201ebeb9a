namespace Railgap.Model;

/// <summary>Keys that are joined into groups. A key that was never joined is a group of its own.</summary>
internal sealed class KeyGroups<TKey>
    where TKey : notnull
{
    private readonly Dictionary<TKey, TKey> _parents = [];

    /// <summary>The key that stands for the whole group.</summary>
    public TKey Of(TKey key)
    {
        while (_parents.TryGetValue(key, out TKey? parent))
            key = parent;
        return key;
    }

    public void Join(TKey a, TKey b)
    {
        (a, b) = (Of(a), Of(b));
        if (!a.Equals(b))
            _parents[a] = b;
    }
}
