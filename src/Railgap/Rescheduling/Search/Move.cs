namespace Railgap.Rescheduling.Search;

/// <summary>One way out of a clash.</summary>
internal readonly record struct Move(MoveKind Kind, int Subject, long Value = 0)
{
    /// <summary>For a change of track: the other use of the clash, where another branch covers it too; -1 for none.</summary>
    public int Rival { get; init; } = -1;
}

internal enum MoveKind
{
    /// <summary>The use <see cref="Move.Subject"/> goes before the use <see cref="Move.Value"/>.</summary>
    Order,

    /// <summary>The leg takes the track with that number, counted from 0.</summary>
    Track,

    /// <summary>The leg takes that extra running time.</summary>
    Speed,

    /// <summary>The link with that index at the event is enforced.</summary>
    Link,

    /// <summary>The omission is taken (1) or ruled out (0).</summary>
    Omission,

    /// <summary>The member is brought in line with its own limits.</summary>
    Settle,
}
