namespace Railgap.SingleTrack;

/// <summary>An end of the line. The first train of the queue waits at A.</summary>
internal enum LineEnd
{
    A,
    B,
}

/// <summary>
/// One step of a schedule: the next train that runs through without stopping. It is timed at the siding, or at its
/// departure if there is none.
/// </summary>
/// <param name="From">The end that it comes from.</param>
/// <param name="Gap">The milliseconds since the step before.</param>
/// <param name="NextState">The state that it leaves the line in.</param>
internal readonly record struct ThroughRun(LineEnd From, long Gap, int NextState)
{
    /// <summary>An opposing train has entered the siding just before.</summary>
    public bool OpposingEnters { get; init; }

    /// <summary>The opposing train in the siding leaves as this one passes.</summary>
    public bool OpposingLeaves { get; init; }

    /// <summary>Whether a train from A goes on towards its destination with this step.</summary>
    public bool SendsFromA => From == LineEnd.A || OpposingLeaves;

    public bool SendsFromB => From == LineEnd.B || OpposingLeaves;
}

/// <summary>How many trains from each end have been sent on towards their destination.</summary>
internal readonly record struct SentCounts(int A, int B)
{
    public bool IsNone => A == 0 && B == 0;

    public SentCounts After(in ThroughRun step) => new(A + (step.SendsFromA ? 1 : 0), B + (step.SendsFromB ? 1 : 0));

    public SentCounts Before(in ThroughRun step) => new(A - (step.SendsFromA ? 1 : 0), B - (step.SendsFromB ? 1 : 0));

    public bool Exceeds(SentCounts all) => A > all.A || B > all.B;
}
