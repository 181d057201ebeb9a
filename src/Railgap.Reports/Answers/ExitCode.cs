namespace Railgap.Reports.Answers;

internal enum ExitCode
{
    /// <summary>A plan was found, or the check found nothing.</summary>
    Done = 0,

    /// <summary>Proven impossible, a train was left out, or the check found conflicts.</summary>
    DoesNotFit = 1,

    /// <summary>Bad input or options; nothing was written.</summary>
    BadInput = 2,

    /// <summary>Neither a plan nor a proof.</summary>
    Unknown = 3,

    /// <summary>A fault in Railgap itself.</summary>
    Bug = 70,
}
