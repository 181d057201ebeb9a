using Railgap.Freight.Chains;
using Railgap.Model;

namespace Railgap.Freight.Closures;

/// <summary>
/// Any start of a closure from <paramref name="First"/> to <paramref name="Last"/> takes these resources.
/// </summary>
internal sealed record StartChoice(Time First, Time Last, int[] Resources);

/// <summary>A closure with a start window, cut into the ranges of starts that take the same resources.</summary>
internal sealed class MovableClosure
{
    public MovableClosure(Closure closure, SlotCatalogue catalogue)
    {
        Closure = closure;
        var window = new Interval(closure.EarliestStart, closure.LatestStart + Duration.Instant);
        var inReach = ResourcesInPlace(catalogue).Where(resource => StartsThatTake(resource).Any());
        Takes = inReach.CountBy(resource => resource).ToDictionary();

        List<(int Resource, Interval Starts)> takings =
        [
            .. Takes.Keys.SelectMany(StartsThatTake, (resource, starts) => (resource, starts)),
        ];
        var tooFull = takings.Where(taking => Takes[taking.Resource] > catalogue.Room[taking.Resource]);
        var forbidden = ForbiddenStarts(catalogue.Problem, window).Concat(tooFull.Select(taking => taking.Starts));
        Choices = [.. CutIntoChoices(new FreeTime(window, forbidden), takings, catalogue.Grain)];

        IEnumerable<Interval> StartsThatTake(int resource) =>
            StartsInto(catalogue.SpanOf(resource)).Where(window.Overlaps);
    }

    private MovableClosure(MovableClosure whole, StartChoice[] choices)
    {
        Closure = whole.Closure;
        Takes = whole.Takes;
        Choices = choices;
    }

    public Closure Closure { get; }

    /// <summary>Every resource within its reach, and how much of its room the closure would take.</summary>
    public Dictionary<int, int> Takes { get; }

    /// <summary>The starts that are clear of the timetable and the fixed closures, in order.</summary>
    public StartChoice[] Choices { get; }

    /// <summary>From its start to the start of its first day, which need not be day 0.</summary>
    public Duration UntilFirstDay => Closure.Repeats.First();

    /// <summary>From its start to the end of its last day.</summary>
    public Duration UntilEnd => Closure.Repeats.Last() + Closure.Duration;

    /// <summary>The same closure with only some of its choices.</summary>
    public MovableClosure Within(int[] choices) => new(this, Array.ConvertAll(choices, choice => Choices[choice]));

    public bool Fits(StartChoice choice, int[] room) => choice.Resources.All(taken => Takes[taken] <= room[taken]);

    public int ChoiceAt(Time start) => Array.FindIndex(Choices, choice => start <= choice.Last);

    public int[] ResourcesAt(Time start) => Choices[ChoiceAt(start)].Resources;

    /// <summary>Takes from the room what the closure needs with that start.</summary>
    public void Take(Time start, int[] room)
    {
        foreach (int resource in ResourcesAt(start))
            room[resource] -= Takes[resource];
    }

    public bool KeepsApartFrom(Closure other) =>
        Closure.SharesTrackWith(other) || Closure.NotWith.Contains(other.Id) || other.NotWith.Contains(Closure.Id);

    /// <summary>Whether the other's start can limit this one's.</summary>
    public bool DependsOn(Closure other) =>
        KeepsApartFrom(other)
        || Closure.After.Contains(other.Id)
        || Closure.StationTracks.Intersect(other.StationTracks).Any();

    private static IEnumerable<StartChoice> CutIntoChoices(
        FreeTime allowed,
        List<(int Resource, Interval Starts)> takings,
        long grain
    )
    {
        var ranges = allowed.Gaps.Concat(takings.Select(taking => taking.Starts));
        Time[] cuts = [.. ranges.SelectMany(range => new[] { range.Start, range.End }).Distinct().Order()];
        List<int>[] takenAfterCut = Array.ConvertAll(cuts, _ => new List<int>());
        foreach (var (resource, starts) in takings)
        {
            for (int cut = Array.BinarySearch(cuts, starts.Start); cuts[cut] < starts.End; cut++)
                takenAfterCut[cut].Add(resource);
        }

        for (int cut = 0; cut + 1 < cuts.Length; cut++)
        {
            Time first = LastGrainBefore(cuts[cut] + new Duration(grain));
            Time last = LastGrainBefore(cuts[cut + 1]);
            if (first <= last && allowed.IsFree(new Interval(cuts[cut], cuts[cut + 1])))
                yield return new StartChoice(first, last, [.. takenAfterCut[cut].Distinct()]);
        }

        Time LastGrainBefore(Time time) => new((time.Milliseconds - 1) / grain * grain);
    }

    /// <summary>
    /// The slots and station periods at the works, at any time. A period comes once for each closed track.
    /// </summary>
    private IEnumerable<int> ResourcesInPlace(SlotCatalogue catalogue)
    {
        Network network = catalogue.Problem.Network;
        var open = Enumerable.Range(0, catalogue.Slots.Length).Where(slot => catalogue.Room[slot] > 0);
        var slots = open.Where(slot => Closure.Bars(catalogue.Slots[slot], network));
        var periods = Closure.StationTracks.Select(network.StationIndex).SelectMany(catalogue.PeriodsOf);
        return slots.Concat(periods);
    }

    /// <summary>The starts at which one of its days would overlap <paramref name="busy"/>.</summary>
    private IEnumerable<Interval> StartsInto(Interval busy) =>
        from later in Closure.Repeats
        select Occupancy.StartsInto(new Interval(busy.Start - later, busy.End - later), Closure.Duration);

    /// <summary>The starts that a timetabled train or a fixed closure rules out.</summary>
    private List<Interval> ForbiddenStarts(FreightProblem problem, Interval window)
    {
        var legs = problem.Timetable.Legs().Where(leg => Closure.Closes(leg.Section.Id, leg.Track));
        List<Interval> starts = [.. legs.SelectMany(leg => StartsInto(leg.Span))];
        foreach (Closure other in problem.Closures.Where(other => other.IsFixed))
        {
            Interval[] spans = [.. other.Spans(other.EarliestStart)];
            if (KeepsApartFrom(other))
                starts.AddRange(spans.SelectMany(StartsInto));
            if (Closure.After.Contains(other.Id))
            {
                Time firstAllowed = Time.Max(Time.Zero, spans[^1].End - UntilFirstDay);
                starts.Add(new Interval(Time.Zero, firstAllowed));
            }
            if (other.After.Contains(Closure.Id))
            {
                Time firstTooLate = Time.Min(window.End, spans[0].Start - UntilEnd + Duration.Instant);
                starts.Add(new Interval(firstTooLate, window.End));
            }
        }
        return starts;
    }
}
