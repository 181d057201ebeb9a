namespace Railgap.Formats.Osm;

/// <summary>Groups that grow by being joined (union-find). An item starts as a group of its own.</summary>
internal sealed class DisjointSets<T>
    where T : notnull
{
    private readonly Dictionary<T, T> _parents = [];

    /// <summary>The item that stands for this one's group.</summary>
    public T Find(T item)
    {
        T root = item;
        while (_parents.TryGetValue(root, out T? parent))
            root = parent;
        while (_parents.TryGetValue(item, out T? parent))
            (_parents[item], item) = (root, parent);
        return root;
    }

    /// <summary>The first item's group takes in the other's.</summary>
    public void Join(T item, T other)
    {
        var (root, otherRoot) = (Find(item), Find(other));
        if (!root.Equals(otherRoot))
            _parents[otherRoot] = root;
    }
}
