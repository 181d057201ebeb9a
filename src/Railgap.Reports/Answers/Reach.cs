using Railgap.Model;

namespace Railgap.Reports.Answers;

/// <summary>
/// The last moment that an answer depends on. It is sound only if the scenario has the trains until then.
/// </summary>
/// <param name="End">That moment.</param>
/// <param name="Subject">What lasts until then, as in "the closure".</param>
internal sealed record Reach(Time End, string Subject)
{
    /// <summary>
    /// When the scenario's last train starts. Where no calendar says how many days there are, they end with that
    /// train's. Null if nothing is to be concluded from it.
    /// </summary>
    public Time? LastTrainStart { get; init; }

    public static Reach Of(Closure closure) => new(closure.LatestEnd, $"closure '{closure.Id}'");

    public static Time? LastStartIn(Timetable timetable) =>
        timetable.Trains.Max(train => (Time?)train.Calls[0].Departure);
}
