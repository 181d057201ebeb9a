using Railgap.Model;

namespace Railgap.Freight.Routing;

/// <summary>A closure with a start window, cut into the ranges of starts that take the same resources.</summary>
internal sealed class MovableClosure
{
    public MovableClosure(Closure closure, Catalogue catalogue)
    {
        Closure = closure;
        Network network = catalogue.Problem.Network;
        var window = new Interval(closure.EarliestStart, closure.LatestStart + Duration.Instant);
        var slots = Enumerable
            .Range(0, catalogue.Slots.Length)
            .Where(slot => catalogue.Room[slot] > 0 && closure.Bars(catalogue.Slots[slot], network));
        var periods = closure.StationTracks.SelectMany(station => catalogue.PeriodsOf(network.StationIndex(station)));
        Takes = slots
            .Concat(periods)
            .Where(resource => StartsInto(catalogue.SpanOf(resource)).Any(window.Overlaps))
            .CountBy(resource => resource)
            .ToDictionary();

        var hits = Takes
            .Keys.SelectMany(resource =>
                StartsInto(catalogue.SpanOf(resource))
                    .Where(window.Overlaps)
                    .Select(starts => (Resource: resource, Starts: starts))
            )
            .ToList();
        var allowed = new FreeTime(
            window,
            Forbidden(catalogue.Problem, window)
                .Concat(hits.Where(hit => Takes[hit.Resource] > catalogue.Room[hit.Resource]).Select(hit => hit.Starts))
        );
        Time[] cuts =
        [
            .. allowed
                .Gaps.Concat(hits.Select(hit => hit.Starts))
                .SelectMany(span => new[] { span.Start, span.End })
                .Distinct()
                .Order(),
        ];
        List<int>[] taken = Array.ConvertAll(cuts, _ => new List<int>());
        foreach (var (resource, starts) in hits)
        {
            for (int i = Array.BinarySearch(cuts, starts.Start); cuts[i] < starts.End; i++)
                taken[i].Add(resource);
        }
        Choices =
        [
            .. Enumerable
                .Range(0, Math.Max(0, cuts.Length - 1))
                .Where(i => allowed.IsFree(new Interval(cuts[i], cuts[i + 1])))
                .Select(i => new Choice(
                    GrainBefore(cuts[i] + new Duration(catalogue.Grain)),
                    GrainBefore(cuts[i + 1]),
                    [.. taken[i].Distinct()]
                ))
                .Where(choice => choice.First <= choice.Last),
        ];

        Time GrainBefore(Time time) => new((time.Milliseconds - 1) / catalogue.Grain * catalogue.Grain);
    }

    private MovableClosure(MovableClosure whole, Choice[] choices) =>
        (Closure, Takes, Choices) = (whole.Closure, whole.Takes, choices);

    public Closure Closure { get; }

    /// <summary>Every resource within its reach, and how much of it the closure would take.</summary>
    public Dictionary<int, int> Takes { get; }

    /// <summary>The starts that are clear of the timetable and the fixed closures, in order.</summary>
    public Choice[] Choices { get; }

    public MovableClosure Within(int[] choices) => new(this, Array.ConvertAll(choices, choice => Choices[choice]));

    public bool Fits(Choice choice, int[] room) => choice.Resources.All(resource => Takes[resource] <= room[resource]);

    public int ChoiceAt(Time start) => Array.FindIndex(Choices, choice => start <= choice.Last);

    public int[] ResourcesAt(Time start) => Choices[ChoiceAt(start)].Resources;

    public bool KeepsApartFrom(Closure other) =>
        Closure.SharesTrackWith(other) || Closure.NotWith.Contains(other.Id) || other.NotWith.Contains(Closure.Id);

    public bool DependsOn(Closure other) =>
        KeepsApartFrom(other)
        || Closure.After.Contains(other.Id)
        || Closure.StationTracks.Intersect(other.StationTracks).Any();

    /// <summary>The starts at which any of its days would overlap <paramref name="busy"/>.</summary>
    public IEnumerable<Interval> StartsInto(Interval busy) =>
        Closure
            .Spans(Time.Zero)
            .Select(day => day.Start - Time.Zero)
            .Select(later =>
                Occupancy.StartsInto(new Interval(busy.Start - later, busy.End - later), Closure.Duration)
            );

    private IEnumerable<Interval> Forbidden(FreightProblem problem, Interval window)
    {
        List<Interval> starts =
        [
            .. problem
                .Timetable.Legs()
                .Where(leg => Closure.Closes(leg.Section.Id, leg.Track))
                .SelectMany(leg => StartsInto(leg.Span)),
        ];
        foreach (Closure other in problem.Closures.Where(other => other.IsFixed))
        {
            Interval[] spans = [.. other.Spans(other.EarliestStart)];
            if (KeepsApartFrom(other))
                starts.AddRange(spans.SelectMany(StartsInto));
            if (Closure.After.Contains(other.Id))
                starts.Add(
                    new Interval(
                        Time.Zero,
                        Time.Max(Time.Zero, spans[^1].End - (Closure.Spans(Time.Zero).First().Start - Time.Zero))
                    )
                );
            if (other.After.Contains(Closure.Id))
                starts.Add(
                    new Interval(
                        Time.Min(
                            window.End,
                            spans[0].Start - (Closure.Spans(Time.Zero).Last().End - Time.Zero) + Duration.Instant
                        ),
                        window.End
                    )
                );
        }
        return starts;
    }

    /// <summary>Any start from <paramref name="First"/> to <paramref name="Last"/> takes these resources.</summary>
    internal sealed record Choice(Time First, Time Last, int[] Resources);
}
