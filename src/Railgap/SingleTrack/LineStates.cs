namespace Railgap.SingleTrack;

/// <summary>
/// One step of a schedule: the next train that runs through without stopping. It is timed at the siding, or at its departure if there is none.
/// </summary>
/// <param name="End">The end that it comes from, 0 or 1.</param>
/// <param name="Gap">The milliseconds since the step before.</param>
/// <param name="Next">The state that it leaves the line in.</param>
internal readonly record struct Step(int End, long Gap, int Next)
{
    /// <summary>An opposing train has entered the siding just before.</summary>
    public bool Shelters { get; init; }

    /// <summary>The opposing train in the siding leaves as this one passes.</summary>
    public bool Releases { get; init; }

    /// <summary>How many trains from an end go on towards their destination with this step.</summary>
    public int Sends(int end) => end == End || Releases ? 1 : 0;
}

/// <summary>
/// The few states in which a step can leave the line, and the steps that can follow each. Nothing else of the past
/// limits the future, which is what makes both dynamic programmes exact; docs/methods/single-track.md has the argument.
/// </summary>
internal sealed class LineStates
{
    /// <summary>The states: a train from end 0 or 1 has run through alone, two trains have parted at the siding, or one stays there.</summary>
    private const int Alone = 0,
        Parted = 2,
        Holding = 3;

    public LineStates(SingleTrackProblem problem)
    {
        long run = problem.Run.Milliseconds,
            headway = problem.Headway.Milliseconds;
        if (problem.SidingAt?.Milliseconds is not { } at)
        {
            long turn = run + (problem.HeadwayAfterArrival ? headway : 0);
            (First, After, ToGo) = (Through(0, 0), [Through(headway, turn), Through(turn, headway)], [run, run]);
            return;
        }

        // After a train leaves the siding towards an end, one from there needs that part twice over, and a headway at the station.
        long back0 = 2 * at + headway,
            back1 = 2 * (run - at) + headway;
        First = WithMeets(at, run - at);
        After =
        [
            WithMeets(headway, back1),
            WithMeets(back0, headway),
            WithMeets(back0, back1),
            Passing(0, headway, false),
            Passing(1, headway, false),
        ];
        ToGo = [run - at, at];

        // The arguments are how soon the next train from each end can be at the siding.
        Step[] WithMeets(long ready0, long ready1) =>
            [
                .. Through(ready0, ready1),
                .. Passing(0, Math.Max(ready0, ready1 + headway), true),
                .. Passing(1, Math.Max(ready1, ready0 + headway), true),
            ];

        static Step[] Through(long ready0, long ready1) => [new(0, ready0, Alone), new(1, ready1, Alone + 1)];

        static Step[] Passing(int end, long gap, bool shelters) =>
            [
                new(end, gap, Parted) { Shelters = shelters, Releases = true },
                new(end, gap, Holding + end) { Shelters = shelters },
            ];
    }

    /// <summary>The steps that can open a schedule, with gaps from 0:00.</summary>
    public Step[] First { get; }

    /// <summary>For each state, the steps that can follow. There are at most six.</summary>
    public Step[][] After { get; }

    /// <summary>For each end, the milliseconds from a step to the arrival of the train that it sends on.</summary>
    public long[] ToGo { get; }

    /// <summary>A schedule cannot end with a train in the siding.</summary>
    public static bool CanEnd(int state) => state < Holding;
}
