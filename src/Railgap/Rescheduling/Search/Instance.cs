using Railgap.Model;

namespace Railgap.Rescheduling.Search;

/// <summary>
/// A problem on flat arrays. Each train is a chain of events (arrival, departure, arrival, ...), and so is each closure
/// (start and end on each piece of track that it takes). An event also stands for the use of a resource from it to the
/// next event: a station hold, a leg or a closure's block. A member is what the search moves as one: a closure, a train,
/// or trains that run coupled. Times count in the largest unit that divides all of the problem's times.
/// </summary>
internal sealed record Instance
{
    /// <summary>No limit; small enough that sums of a few do not overflow.</summary>
    public const long Never = long.MaxValue / 8;

    public required RescheduleProblem Problem { get; init; }

    public required long MillisecondsPerUnit { get; init; }

    public required decimal SecondsPerCost { get; init; }

    public required Member[] Members { get; init; }

    public required Resource[] Resources { get; init; }

    public Omission[] Omissions { get; set; } = [];

    /// <summary>The first event of each of the problem's trains.</summary>
    public required int[] TrainStart { get; init; }

    /// <summary>The first event of each of the problem's closures, at its start on its first day.</summary>
    public required int[] ClosureStart { get; init; }

    /// <summary>Events from here on belong to closures.</summary>
    public required int FirstBlock { get; init; }

    public required int[] MemberOf { get; init; }

    /// <summary>The index of the event's train, or of its closure.</summary>
    public required int[] OwnerOf { get; init; }

    public required long[] Planned { get; init; }

    public required long[] Earliest { get; init; }

    public required long[] Latest { get; init; }

    /// <summary>The cost of shifting the event by one unit.</summary>
    public required long[] Weight { get; init; }

    /// <summary>The least and most time to the next event; unlimited at the end of a chain.</summary>
    public required long[] Least { get; init; }

    public required long[] Most { get; init; }

    /// <summary>The resource used from this event to the next, or null.</summary>
    public required Resource?[] ResourceOf { get; init; }

    /// <summary>The event's place in <see cref="Resource.Uses"/>.</summary>
    public required int[] Position { get; init; }

    /// <summary>A bit for each track that a leg is planned on or that a block closes.</summary>
    public required ulong[] PlannedTracks { get; init; }

    public required bool[] Forward { get; init; }

    /// <summary>The extra running time that a block imposes on its section's open tracks.</summary>
    public required long[] ExtraRun { get; init; }

    /// <summary>The next event in a ring of holds or legs that coupled trains share; the event itself if alone.</summary>
    public required int[] Mate { get; init; }

    /// <summary>The links that start or end at each event.</summary>
    public required Link[]?[] LinksAt { get; init; }

    /// <summary>What it costs to leave out the call that starts at this arrival.</summary>
    public required long[] SkipCost { get; init; }

    /// <summary>How long a train holds a station track beyond its departure.</summary>
    public long Clearance => 1000 / MillisecondsPerUnit;

    public int EventCount => Planned.Length;

    public Time ToTime(long units) => new(units * MillisecondsPerUnit);

    public long Units(Duration duration) => duration.Milliseconds / MillisecondsPerUnit;

    public bool IsLastOfChain(int e) => Least[e] == -Never;

    public bool IsFirstOfChain(int e) => e == 0 || IsLastOfChain(e - 1);

    /// <summary>How long the use that starts at this event lasts beyond the next event.</summary>
    public long Tail(int use) => use < FirstBlock && (use & 1) == 0 ? Clearance : 0;

    public Ring Mates(int e) => new(Mate, e);

    /// <summary>Enumerates an event and its mates without allocating.</summary>
    internal struct Ring(int[] next, int first)
    {
        public int Current { get; private set; } = -1;

        public readonly Ring GetEnumerator() => this;

        public bool MoveNext()
        {
            bool begun = Current >= 0;
            Current = begun ? next[Current] : first;
            return !begun || Current != first;
        }
    }
}

/// <summary>A closure, a train or coupled trains: the events from <paramref name="First"/> up to <paramref name="End"/>.</summary>
internal sealed record Member(int First, int End, bool IsClosure)
{
    /// <summary>A closure with one possible start. It is in every plan, so it joins no trains into a group.</summary>
    public bool IsFixed { get; init; }

    /// <summary>It may run ahead of its planned times, so the earliest times that fit an order need not be the best.</summary>
    public bool MayRunEarly { get; init; }

    /// <summary>It passes a speed restriction.</summary>
    public bool MaySlow { get; init; }

    public int[] Omissions { get; init; } = [];
}

/// <summary>A section, a station of limited capacity, or the right of one of two closures to be under way.</summary>
internal sealed class Resource(int index)
{
    public int Index => index;

    /// <summary>Above zero for a station.</summary>
    public int Capacity { get; init; }

    /// <summary>Negative where trains may not follow each other in the section.</summary>
    public long Headway { get; init; } = -1;

    /// <summary>The number of tracks that a train may choose from; 1 where it keeps its own.</summary>
    public int Choices { get; init; } = 1;

    public bool HasSpeedRestriction { get; set; }

    /// <summary>The trains' uses, by planned start.</summary>
    public int[] Uses { get; set; } = [];

    public long[] PlannedStarts { get; set; } = [];

    public int[] Blocks { get; set; } = [];

    /// <summary>The most by which a use can start before its planned start.</summary>
    public long EarlyReach { get; set; }
}

/// <summary>Event <paramref name="To"/> is at least <paramref name="Gap"/> after <paramref name="From"/>, as long as the legs in <paramref name="Needs"/> run.</summary>
internal sealed record Link(int From, int To, long Gap, int[] Needs);

/// <summary>Legs that may be left out together: a whole member, or its stretch between two turning stations.</summary>
internal sealed record Omission(int Member, int[] Legs, bool Cancels)
{
    /// <summary>For a cancellation, which costs this in place of its calls' shares.</summary>
    public long Penalty { get; init; }
}
