using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules for movements through a station.</summary>
public static class InsertionChecker
{
    /// <summary>
    /// Overlaps on an edge between two trains, or a train and an unnamed movement. Two unnamed ones may be the same
    /// movement, and pass.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(IEnumerable<Occupation> occupancy)
    {
        var byName = occupancy.ToLookup(held => held.Train is not null);
        return [.. Overlaps(byName[false], byName[true]).Select(Report)];
    }

    /// <summary>
    /// Holds plans against their trains' rules, each other and the occupancy that they were added to.
    /// </summary>
    public static IReadOnlyList<Conflict> Check(
        StationLayout layout,
        IEnumerable<Occupation> occupancy,
        IEnumerable<(ExtraTrain Train, TrainPlan Plan)> plans,
        InsertionOptions options
    )
    {
        List<(ExtraTrain Train, TrainPlan Plan)> all = [.. plans];
        List<Conflict> conflicts =
        [
            .. all.SelectMany(one => new StationPlanRules(layout, one.Train, one.Plan, options).Check()),
        ];
        // Holds mean nothing until a plan's own times are in order.
        if (conflicts.Count > 0)
            return conflicts;
        return [.. Overlaps(occupancy, all.SelectMany(one => one.Plan.Occupations())).Select(Report)];
    }

    /// <summary>
    /// Pairs that overlap, but for two that are both given, and two that are both added for one train.
    /// </summary>
    private static IEnumerable<(Occupation First, Occupation Second)> Overlaps(
        IEnumerable<Occupation> given,
        IEnumerable<Occupation> added
    )
    {
        var all = given
            .Select(held => (Held: held, IsAdded: false))
            .Concat(added.Select(held => (Held: held, IsAdded: true)));
        foreach (var edge in all.Where(row => row.Held.Span.Length > Duration.Zero).GroupBy(row => row.Held.Edge))
        {
            // Given rows are kept apart, so that any number of them may overlap at no cost.
            List<Occupation> openGiven = [];
            List<Occupation> openAdded = [];
            foreach (var (held, isAdded) in edge.OrderBy(row => row.Held.Span.Start.Milliseconds))
            {
                openAdded.RemoveAll(earlier => earlier.Span.End <= held.Span.Start);
                if (isAdded)
                    openGiven.RemoveAll(earlier => earlier.Span.End <= held.Span.Start);
                var open = isAdded ? openGiven.Concat(openAdded.Where(other => other.Train != held.Train)) : openAdded;
                foreach (Occupation earlier in open)
                    yield return (earlier, held);
                (isAdded ? openAdded : openGiven).Add(held);
            }
        }
    }

    private static Conflict Report((Occupation First, Occupation Second) pair)
    {
        var (first, second) = pair;
        string[] trains = [.. new[] { first.Train, second.Train }.OfType<string>()];
        var overlap = new Interval(second.Span.Start, Time.Min(first.Span.End, second.Span.End));
        string one = $"{first.Train ?? "An unnamed movement"} ({first.Span})";
        string other = $"{second.Train ?? "an unnamed movement"} ({second.Span})";
        string message = $"{one} and {other} hold edge {first.Edge} together.";
        return new Conflict("occupancy", first.Edge, trains, overlap, message);
    }
}
