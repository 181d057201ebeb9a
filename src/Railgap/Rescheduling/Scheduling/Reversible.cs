namespace Railgap.Rescheduling.Scheduling;

/// <summary>An array whose changes can be taken back, the latest first.</summary>
internal sealed class Reversible<T>(T[] values)
    where T : unmanaged
{
    private (int Index, T Old)[] _trail = new (int, T)[256];

    /// <summary>The number of changes on record; <see cref="Rewind"/> returns to it.</summary>
    public int Mark { get; private set; }

    public T this[int index]
    {
        get => values[index];
        set
        {
            if (Mark == _trail.Length)
                Array.Resize(ref _trail, 2 * Mark);
            _trail[Mark++] = (index, values[index]);
            values[index] = value;
        }
    }

    public ReadOnlySpan<T> Slice(int start, int length) => values.AsSpan(start, length);

    /// <summary>The index that a change on record was made at.</summary>
    public int ChangedAt(int mark) => _trail[mark].Index;

    public void Rewind(int mark)
    {
        for (int change = Mark - 1; change >= mark; change--)
            values[_trail[change].Index] = _trail[change].Old;
        Mark = mark;
    }
}
