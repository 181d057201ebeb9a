namespace Railgap.Rescheduling;

/// <summary>A way to find the new timetable.</summary>
public enum RescheduleMethod
{
    /// <summary>Improves a first plan until it is proven best or time runs out.</summary>
    Search,

    /// <summary>
    /// Hojda's AP: fixes orders by trying every remaining train at every position. It only delays, and may find no
    /// plan.
    /// </summary>
    Ap,

    /// <summary>Hojda's AU: as <see cref="Ap"/>, but takes the trains longest first.</summary>
    Au,
}
