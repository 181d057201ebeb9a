using Railgap.Model;

namespace Railgap.Checking;

/// <summary>A time in which more station tracks are wanted than there are.</summary>
/// <param name="Span">From the first moment with too few tracks to the last.</param>
/// <param name="Stays">The stays that take part.</param>
/// <param name="Works">The closures that take part.</param>
internal sealed record Crowding(Interval Span, IReadOnlyList<Stay> Stays, IReadOnlyList<Closure> Works)
{
    private IEnumerable<Train> Trains => Stays.SelectMany(stay => stay.Trains).DistinctBy(train => train.Id);

    /// <summary>Everyone who takes part, as in "IC 5, R 12 and closure W".</summary>
    public string Users =>
        Words.List(Trains.Select(train => train.Label).Concat(Works.Select(closure => $"closure {closure.Id}")));

    /// <param name="tracks">How many there are.</param>
    /// <param name="stays">Each takes one.</param>
    /// <param name="works">Fixed closures, each listed once for every track that it takes.</param>
    public static IEnumerable<Crowding> Find(int tracks, IEnumerable<Stay> stays, IEnumerable<Closure> works)
    {
        List<Hold> holds =
        [
            .. stays.Select(stay => new Hold(stay.Span, stay, null)),
            .. works.SelectMany(closure => closure.PlacedSpans.Select(span => new Hold(span, null, closure))),
        ];
        var starting = holds.ToLookup(hold => hold.Span.Start);
        List<Hold> present = [];
        List<Hold> involved = [];
        Time since = default;
        foreach (Time now in holds.SelectMany(hold => new[] { hold.Span.Start, hold.Span.End }).Distinct().Order())
        {
            present.RemoveAll(hold => hold.Span.End <= now);
            present.AddRange(starting[now]);
            if (present.Count > tracks && TracksUsed(present) > tracks)
            {
                if (involved.Count == 0)
                    since = now;
                involved = [.. involved.Union(present)];
            }
            else if (involved.Count > 0)
            {
                yield return new Crowding(
                    new Interval(since, now),
                    [.. involved.Select(hold => hold.Stay).OfType<Stay>()],
                    [.. involved.Select(hold => hold.Works).OfType<Closure>().DistinctBy(closure => closure.Id)]
                );
                involved = [];
            }
        }
    }

    public Conflict ToConflict(string rule, Station station, string message) =>
        new(rule, station.Id, [.. Trains.Select(train => train.Id)], Span, message);

    /// <summary>A train that is back within the second it left still needs only one track.</summary>
    private static int TracksUsed(List<Hold> present)
    {
        var stays = present.Select(hold => hold.Stay).OfType<Stay>();
        return present.Count(hold => hold.Works is not null) + stays.DistinctBy(s => s.Calls[0].Train.Id).Count();
    }

    private sealed record Hold(Interval Span, Stay? Stay, Closure? Works);
}
