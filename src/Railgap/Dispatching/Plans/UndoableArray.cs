using System.Runtime.CompilerServices;

namespace Railgap.Dispatching.Plans;

/// <summary>An array whose edits since the last commit can be undone, or copied to another thread's array.</summary>
internal sealed class UndoableArray<T>(T[] items)
    where T : struct
{
    private readonly bool[] _isEdited = new bool[items.Length];
    private readonly (int Index, T Value)[] _originals = new (int, T)[items.Length];
    private int _count;

    public int Length => items.Length;

    public ReadOnlySpan<T> Items => items;

    public ReadOnlySpan<(int Index, T Value)> Originals => _originals.AsSpan(0, _count);

    public ref readonly T this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Edit(int index)
    {
        if (!_isEdited[index])
        {
            _isEdited[index] = true;
            _originals[_count++] = (index, items[index]);
        }
        return ref items[index];
    }

    public void Commit()
    {
        foreach (ref readonly var original in Originals)
            _isEdited[original.Index] = false;
        _count = 0;
    }

    public void Undo()
    {
        Apply(Originals);
        Commit();
    }

    public (int Index, T Value)[] Edits()
    {
        var edits = Originals.ToArray();
        foreach (ref var edit in edits.AsSpan())
            edit.Value = items[edit.Index];
        return edits;
    }

    public void CopyFrom(UndoableArray<T> other) => other.Items.CopyTo(items);

    public void Apply(ReadOnlySpan<(int Index, T Value)> edits)
    {
        foreach (ref readonly var edit in edits)
            items[edit.Index] = edit.Value;
    }
}
