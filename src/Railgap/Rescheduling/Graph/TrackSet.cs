using System.Numerics;

namespace Railgap.Rescheduling.Graph;

/// <summary>A set of the track numbers from 1 to 64.</summary>
internal readonly record struct TrackSet(ulong Bits)
{
    public const int Largest = 64;

    public bool IsEmpty => Bits == 0;

    public int Lowest => BitOperations.TrailingZeroCount(Bits) + 1;

    public static TrackSet Only(int track) => new(1UL << (track - 1));

    public static TrackSet UpTo(int tracks) => new(ulong.MaxValue >> (Largest - tracks));

    public static TrackSet Of(IEnumerable<int> tracks) =>
        new(tracks.Aggregate(0UL, (bits, track) => bits | Only(track).Bits));

    public bool Contains(int track) => (Bits & Only(track).Bits) != 0;

    public TrackSet Intersect(TrackSet other) => new(Bits & other.Bits);

    public TrackSet Except(TrackSet other) => new(Bits & ~other.Bits);
}
