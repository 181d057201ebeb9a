namespace Railgap.Rescheduling.Graph;

/// <summary>Some of a closure's starts, both ends included.</summary>
internal readonly record struct StartWindow(ClosureJob Closure, long From, long To)
{
    public long Width => To - From;

    public static StartWindow Whole(ClosureJob closure) => new(closure, closure.EarliestStart, closure.LatestStart);

    /// <summary>Those of these starts that the closure may take, or the nearest one.</summary>
    public static StartWindow Within(ClosureJob closure, long from, long to) =>
        new(
            closure,
            Math.Clamp(from, closure.EarliestStart, closure.LatestStart),
            Math.Clamp(to, closure.EarliestStart, closure.LatestStart)
        );
}
