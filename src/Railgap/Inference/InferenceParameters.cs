namespace Railgap.Inference;

/// <summary>
/// The tuning numbers of the inference. Distances are metres and times are seconds. A detour is the length of a way
/// divided by the straight distance between its ends.
/// </summary>
internal sealed record InferenceParameters
{
    public static InferenceParameters Default { get; } = new();

    // Faults in the published data.

    /// <summary>Two stops with one name and a neighbour in common are one station within this distance.</summary>
    public double SameNameMetres { get; } = 500;

    /// <summary>Within this one, they need no neighbour in common, or names that only begin alike.</summary>
    public double SimilarNameMetres { get; } = 150;

    /// <summary>No train is faster than this from stop to stop: 400 km/h.</summary>
    public double ImpossibleMetresPerSecond { get; } = 111;

    /// <summary>Published times are rounded, so a speed is judged with this much added to the running time.</summary>
    public int RoundingSeconds { get; } = 120;

    /// <summary>A stop is misplaced, too, if calling there takes this detour at more than the speed below.</summary>
    public double OutlierDetour { get; } = 3;

    /// <summary>No train runs so far out of its way at 160 km/h.</summary>
    public double OutlierMetresPerSecond { get; } = 44;

    /// <summary>A train that is slower than this for <see cref="LongRunSeconds"/> is named: 10 km/h.</summary>
    public double CrawlMetresPerSecond { get; } = 2.8;

    /// <summary>A shorter run may be slow for a good reason, such as a border, a ferry or shunting.</summary>
    public int LongRunSeconds { get; } = 4 * 3600;

    /// <summary>A crawl of this length is a slip of half a day or a day, and its trip is left out.</summary>
    public int ImpossibleRunSeconds { get; } = 12 * 3600;

    /// <summary>A stop on the way that is longer than a night is named.</summary>
    public int LongDwellSeconds { get; } = 20 * 3600;

    // Sections.

    /// <summary>Turns running times into distances where a station has no position.</summary>
    public double UsualMetresPerSecond { get; } = 20;

    /// <summary>Stands in for a section that has neither positions nor times.</summary>
    public int UsualSectionSeconds { get; } = 300;

    /// <summary>A shape is believed when it comes this close to both stops.</summary>
    public double ShapeStopMetres { get; } = 600;

    /// <summary>A shape passes the stations that lie this close to it.</summary>
    public double ShapePassMetres { get; } = 80;

    /// <summary>A published length is believed from the first to the second multiple of the straight one.</summary>
    public (double Least, double Most) BelievableDetour { get; } = (0.9, 3);

    /// <summary>Up to this detour, a way over other sections is the same line, whatever its length says.</summary>
    public double GentleDetour { get; } = 1.15;

    /// <summary>Beyond this detour, a way is never the same line.</summary>
    public double WidestDetour { get; } = 2.5;

    /// <summary>
    /// Between those two, the running time decides: the faster a train is than the stopping trains, the smaller the
    /// detour that it can have made.
    /// </summary>
    public IReadOnlyList<(double SpeedUp, double Detour)> DetourBySpeedUp { get; } =
    [(1.1, 2.5), (1.25, 1.9), (1.6, 1.55), (2.2, 1.35)];

    /// <summary>The speed-up that is assumed of a train with no published times.</summary>
    public double UsualSpeedUp { get; } = 1.3;

    /// <summary>A way matches a published length that it exceeds by no more than this factor.</summary>
    public double LengthTolerance { get; } = 1.1;

    /// <summary>The detour allowed to a way that needs a section which no stopping train shows.</summary>
    public double BranchDetour { get; } = 1.06;

    /// <summary>A train joins a line and leaves it again only for at least this share of its run.</summary>
    public double LeastSharedPart { get; } = 0.25;

    /// <summary>Stations closer than this that share no train lie on two lines side by side.</summary>
    public double ShortestUnseenMetres { get; } = 600;

    /// <summary>A way that bends by more than this detour at a terminus would have to reverse there.</summary>
    public double TerminusDetour { get; } = 1.1;

    /// <summary>What a train saves by leaving out one stop, at the most.</summary>
    public int SkippedStopSeconds { get; } = 120;

    /// <summary>On one line, a slow train takes at most this many times as long as the others, stops aside.</summary>
    public double SlowTrainFactor { get; } = 1.75;

    /// <summary>
    /// Two ways between the same timing points are one line up to this running time. It is longer where one of them is
    /// used in a single direction, since few real lines are.
    /// </summary>
    public (int OneWay, int TwoWay) LongestParallelSeconds { get; } = (1200, 480);

    /// <summary>A train that averages less than 100 km/h needs no faster line: the others have time in hand.</summary>
    public double FastMetresPerSecond { get; } = 28;

    /// <summary>A train that is this many times as fast as any on a line, stops aside, has a line of its own.</summary>
    public double OwnLineSpeedUp { get; } = 2.5;

    /// <summary>From this speed-up on, a train that is put on the slower line is named as a guess.</summary>
    public double DoubtfulSpeedUp { get; } = 2;

    /// <summary>A train that is put on a way with this detour, by its running time alone, is named too.</summary>
    public double DoubtfulDetour { get; } = 1.5;

    /// <summary>A station lies on a section within this share of the section's length, between two limits.</summary>
    public (double Share, double Least, double Most) OnSectionOffset { get; } = (0.01, 30, 1500);

    /// <summary>Within this offset, it lies beside the section, and the two lines are named as a guess.</summary>
    public (double Share, double Least, double Most) BesideSectionOffset { get; } = (0.05, 400, 5000);

    /// <summary>Two sections lead the same way when the cosine of their angle is above this: 18 degrees.</summary>
    public double ParallelCosine { get; } = 0.95;

    // Coupled trips.

    /// <summary>Two trains may well keep the same times at fewer stations by chance, running side by side.</summary>
    public int StationsInCommon { get; } = 3;

    /// <summary>Trips of different routes are coupled on a single run only if it takes this long.</summary>
    public int LongCoupledRunSeconds { get; } = 600;

    /// <summary>Beyond so many departures from one station in one second, no more portions are sought.</summary>
    public int MostPortions { get; } = 16;

    // Passing times and tracks.

    /// <summary>Usual signalling headways. A wider gap in a thin timetable says nothing about the signals.</summary>
    public IReadOnlyList<int> Headways { get; } = [180, 120, 90, 60];

    /// <summary>Following trains are kept this far apart where that costs little.</summary>
    public int EasyHeadway { get; } = 120;

    /// <summary>A train that is checked by signals takes up to twice its share of the run, and this much.</summary>
    public int SignalCheckSeconds { get; } = 120;

    /// <summary>Added to a section's time in the cost of a change of pace, so that short ones may change too.</summary>
    public int PaceDampingSeconds { get; } = 30;

    /// <summary>The steps away from a passing time that are tried, besides those that just clear a train.</summary>
    public IReadOnlyList<int> Shifts { get; } = [15, 35, 70, 120, 200, 330, 550, 900, 1500];

    /// <summary>
    /// A move re-times a run over this many sections on either side of a conflict. A fixed number keeps the work in
    /// proportion to the trains, however far they run without a stop.
    /// </summary>
    public int SectionsPerMove { get; } = 5;

    /// <summary>The moves allowed to save a track beyond the second, which is the hardest to believe.</summary>
    public int ThoroughRepairMoves { get; } = 120;

    /// <summary>The moves allowed to save a second track.</summary>
    public int QuickRepairMoves { get; } = 16;

    /// <summary>The moves allowed to bring a train back to its normal track.</summary>
    public int TidyMoves { get; } = 8;

    /// <summary>The cost of following or meeting closely. A minute's change of pace costs about as much.</summary>
    public float CloseCost { get; } = 12;

    /// <summary>The cost of a third or further track that leads the train's way.</summary>
    public float ReliefLineCost { get; } = 25;

    /// <summary>The cost of the other direction's track.</summary>
    public float WrongLineCost { get; } = 80;

    /// <summary>The cost of any other than the normal track next to a station with no crossover.</summary>
    public float NoCrossoverCost { get; } = 1_000;

    /// <summary>The cost of passing a station while all of its known tracks are taken.</summary>
    public float FullStationCost { get; } = 2_000;

    /// <summary>The cost of a track that the planner says is not there.</summary>
    public float MissingTrackCost { get; } = 3_000;

    /// <summary>The cost of displacing a train that can change its times. It is above all the others.</summary>
    public float ConflictCost { get; } = 10_000;

    /// <summary>The multiples of that for a train that can only change track, and one that can do nothing.</summary>
    public (int FixedTimes, int Immovable) DisplacementFactor { get; } = (2, 100);

    /// <summary>Single track up to this length between double track is made double, if it is busy.</summary>
    public double LongestSingleGapMetres { get; } = 12_000;

    /// <summary>What counts as busy there.</summary>
    public int BusyTrainsADay { get; } = 30;

    /// <summary>A gap with a smaller share of the traffic on both sides is a link between two lines.</summary>
    public double LeastShareOfTraffic { get; } = 0.7;

    // Operating rules.

    /// <summary>The margins between opposing trains that are tried, longest first.</summary>
    public IReadOnlyList<int> Margins { get; } = [60, 45, 30, 15, 0];

    /// <summary>The time lost in braking and starting together, where the timetable does not show it.</summary>
    public int UsualStopLossSeconds { get; } = 120;

    /// <summary>A measured loss is kept within these limits, since published times also hold allowances.</summary>
    public (int Least, int Most) StopLossSeconds { get; } = (45, 180);

    /// <summary>The timetable shows the loss once so many runs can be compared with a stopping train.</summary>
    public int LeastStopLossSamples { get; } = 5;

    /// <summary>The dwell that is hidden in the running times when arrival and departure are published alike.</summary>
    public int HiddenDwellSeconds { get; } = 30;

    /// <summary>Trains brake harder than they accelerate, so braking is the smaller part of the loss.</summary>
    public double BrakingShare { get; } = 0.375;

    /// <summary>The shortest turnaround, unless the timetable itself has a shorter one.</summary>
    public int TurnaroundSeconds { get; } = 300;

    /// <summary>The shortest wait of a unit that runs on in the same direction under a new name.</summary>
    public int RunThroughSeconds { get; } = 60;
}
