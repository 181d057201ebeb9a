namespace Railgap.Rescheduling.Search;

/// <summary>A broken rule as the search sees it, found at the event <paramref name="Use"/>.</summary>
internal readonly record struct Clash(ClashKind Kind, int Use, int Other);

internal enum ClashKind
{
    /// <summary>The event breaks its own train's limits.</summary>
    Limit,

    /// <summary><see cref="Clash.Other"/> is the index of the broken link among those at the event.</summary>
    Link,

    /// <summary>Two uses of one track.</summary>
    Track,

    /// <summary>Too many in a station; <see cref="ClashFinder.Crowd"/> lists them.</summary>
    Crowd,

    /// <summary>The leg <see cref="Clash.Use"/> is too fast for the works of the block <see cref="Clash.Other"/>.</summary>
    TooFast,

    /// <summary>The leg runs slowly for works that it does not meet.</summary>
    TooSlow,
}
