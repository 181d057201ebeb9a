using Railgap.Model;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling;

/// <summary>Turns the search's arrays back into the model's terms.</summary>
internal static class PlanReader
{
    public static RevisedTimetable Timetable(Plan plan)
    {
        Instance at = plan.At;
        return new RevisedTimetable(
            at.Problem.Timetable,
            at.Problem.Timetable.Trains.Select(
                (train, t) =>
                    train.Calls.Select(
                        (_, i) =>
                        {
                            int e = at.TrainStart[t] + 2 * i;
                            long[] time = plan.IsMade(e) ? plan.Time : at.Planned;
                            ulong track = plan.IsMade(e + 1) ? plan.Tracks[e + 1] : at.PlannedTracks[e + 1];
                            return new RevisedCall(
                                at.ToTime(time[e]),
                                at.ToTime(time[e + 1]),
                                (int)ulong.Log2(track) + 1
                            )
                            {
                                Cancelled = !plan.IsMade(e),
                                EndsHere = plan.IsMade(e) && !plan.IsMade(e + 1),
                            };
                        }
                    )
            )
        );
    }

    public static IReadOnlyList<Closure> Closures(Plan plan) =>
        [
            .. plan.At.Problem.Closures.Select(
                (closure, c) =>
                    closure.FixedAt(closure.EarliestStart + new Duration(Shift(plan, c) * plan.At.MillisecondsPerUnit))
            ),
        ];

    private static long Shift(Plan plan, int closure) =>
        plan.Time[plan.At.ClosureStart[closure]] - plan.At.Planned[plan.At.ClosureStart[closure]];
}
