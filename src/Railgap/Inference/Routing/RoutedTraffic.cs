namespace Railgap.Inference.Routing;

/// <summary>The trips of one import, laid on the sections.</summary>
/// <param name="Trips">In the order given.</param>
/// <param name="Runs">Their runs; one that coupled trips share is here once.</param>
/// <param name="Sections">Those that a trip uses or the planner knows, in order along the lines.</param>
/// <param name="Couplings">Where it was a guess whether two trips are coupled.</param>
internal sealed record RoutedTraffic(
    IReadOnlyList<RoutedTrip> Trips,
    IReadOnlyList<TimedRun> Runs,
    IReadOnlyList<SectionTraffic> Sections,
    IReadOnlyList<DoubtfulCoupling> Couplings
)
{
    /// <summary>The sections at each station. The stations are in order along the lines.</summary>
    public ILookup<int, SectionTraffic> SectionsAtStations() =>
        Sections
            .SelectMany(traffic => (int[])[traffic.Section.From, traffic.Section.To], ValueTuple.Create)
            .ToLookup(end => end.Item2, end => end.Item1);
}

/// <summary>Two trips that keep the same times over one run only, where one of them starts or ends.</summary>
internal sealed record DoubtfulCoupling(PublishedTrip First, PublishedTrip Second, TimedRun Run, bool IsCoupled);
