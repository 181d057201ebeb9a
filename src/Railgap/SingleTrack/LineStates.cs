namespace Railgap.SingleTrack;

/// <summary>
/// The few states in which a step can leave the line, and the steps that can follow each. Nothing else of the past
/// limits the future, which makes the dynamic programmes exact. docs/methods/single-track.md has the argument.
/// </summary>
internal sealed class LineStates
{
    /// <summary>A train from A has run through alone. The dynamic programmes also start from this state.</summary>
    public const int AloneFromA = 0;

    private const int AloneFromB = 1;

    /// <summary>Two trains have parted at the siding.</summary>
    private const int Parted = 2;

    // A train has passed one that still stands in the siding.
    private const int PassedFromA = 3;
    private const int PassedFromB = 4;

    public LineStates(SingleTrackProblem problem)
    {
        long run = problem.Run.Milliseconds;
        long headway = problem.Headway.Milliseconds;
        if (problem.SidingAt is not { } siding)
        {
            long changeOfDirection = run + (problem.HeadwayAfterArrival ? headway : 0);
            FirstSteps = Alone(0, 0);
            StepsAfter = [Alone(headway, changeOfDirection), Alone(changeOfDirection, headway)];
            ToGoFromA = run;
            ToGoFromB = run;
            return;
        }

        long aToSiding = siding.Milliseconds;
        long bToSiding = run - aToSiding;
        // After a train leaves the siding for an end, one from there needs that part twice, and a headway between.
        long backFromA = (2 * aToSiding) + headway;
        long backFromB = (2 * bToSiding) + headway;
        FirstSteps = AloneOrMeeting(aToSiding, bToSiding, headway);
        StepsAfter = new ThroughRun[PassedFromB + 1][];
        StepsAfter[AloneFromA] = AloneOrMeeting(headway, backFromB, headway);
        StepsAfter[AloneFromB] = AloneOrMeeting(backFromA, headway, headway);
        StepsAfter[Parted] = AloneOrMeeting(backFromA, backFromB, headway);
        StepsAfter[PassedFromA] = Passing(LineEnd.A, headway, opposingEnters: false);
        StepsAfter[PassedFromB] = Passing(LineEnd.B, headway, opposingEnters: false);
        ToGoFromA = bToSiding;
        ToGoFromB = aToSiding;
    }

    public int Count => StepsAfter.Length;

    /// <summary>A schedule cannot end with a train in the siding.</summary>
    public IEnumerable<int> FinalStates => Enumerable.Range(0, Count).Where(state => state < PassedFromA);

    /// <summary>The steps that can open a schedule, with gaps from 0:00.</summary>
    public ThroughRun[] FirstSteps { get; }

    /// <summary>For each state, the steps that can follow. There are at most six.</summary>
    public ThroughRun[][] StepsAfter { get; }

    /// <summary>The milliseconds from a step to the arrival of the train from A that it sends on.</summary>
    public long ToGoFromA { get; }

    public long ToGoFromB { get; }

    public long ToGoFrom(LineEnd end) => end == LineEnd.A ? ToGoFromA : ToGoFromB;

    /// <summary>The arguments are how soon the next train from each end can be at the siding.</summary>
    private static ThroughRun[] Alone(long readyA, long readyB) =>
        [new(LineEnd.A, readyA, AloneFromA), new(LineEnd.B, readyB, AloneFromB)];

    private static ThroughRun[] AloneOrMeeting(long readyA, long readyB, long headway) =>
        [
            .. Alone(readyA, readyB),
            .. Passing(LineEnd.A, Math.Max(readyA, readyB + headway), opposingEnters: true),
            .. Passing(LineEnd.B, Math.Max(readyB, readyA + headway), opposingEnters: true),
        ];

    /// <summary>A train passes one in the siding, which then either leaves or stays for the next.</summary>
    private static ThroughRun[] Passing(LineEnd from, long gap, bool opposingEnters)
    {
        int staying = from == LineEnd.A ? PassedFromA : PassedFromB;
        var stays = new ThroughRun(from, gap, staying) { OpposingEnters = opposingEnters };
        return [stays with { NextState = Parted, OpposingLeaves = true }, stays];
    }
}
