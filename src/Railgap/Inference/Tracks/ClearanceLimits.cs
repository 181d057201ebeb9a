using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Railgap.Inference.Tracks;

/// <summary>
/// At one end of a section, for each neighbouring train: until when a train is ahead of it, and from when behind it.
/// A train is clear of a neighbour when it is ahead at both ends or behind at both.
/// </summary>
internal sealed class ClearanceLimits
{
    private readonly int[] _aheadUntil = new int[SectionNeighbours.Most];
    private readonly int[] _behindFrom = new int[SectionNeighbours.Most];

    public void Set(int neighbour, int aheadUntil, int behindFrom)
    {
        _aheadUntil[neighbour] = aheadUntil;
        _behindFrom[neighbour] = behindFrom;
    }

    /// <summary>Adds the times within a span that just clear one of the first so many neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddTimes(int count, int earliest, int latest, List<int> times)
    {
        for (int neighbour = 0; neighbour < count; neighbour++)
        {
            if (_aheadUntil[neighbour] > earliest && _aheadUntil[neighbour] < latest)
                times.Add(_aheadUntil[neighbour]);
            if (_behindFrom[neighbour] > earliest && _behindFrom[neighbour] < latest)
                times.Add(_behindFrom[neighbour]);
        }
    }

    /// <summary>Where a train at this time stands to the first so many neighbours. Further bits mean nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public RelativeOrder At(int time, int count)
    {
        var now = Vector128.Create(time);
        var (ahead, behind) = (0UL, 0UL);
        for (int first = 0; first < count; first += Vector128<int>.Count)
        {
            var isAhead = Vector128.LessThanOrEqual(now, Vector128.Create(_aheadUntil, first));
            var isBehind = Vector128.GreaterThanOrEqual(now, Vector128.Create(_behindFrom, first));
            ahead |= (ulong)isAhead.ExtractMostSignificantBits() << first;
            behind |= (ulong)isBehind.ExtractMostSignificantBits() << first;
        }
        return new RelativeOrder(ahead, behind);
    }
}

/// <summary>One bit for each neighbour that a train is ahead of, and for each that it is behind.</summary>
internal readonly record struct RelativeOrder(ulong Ahead, ulong Behind)
{
    /// <summary>The neighbours that a train with this order at the entry, and another at the exit, runs into.</summary>
    public ulong Clashes(RelativeOrder atExit) => ~((Ahead & atExit.Ahead) | (Behind & atExit.Behind));
}
