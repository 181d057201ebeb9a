using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;
using Railgap.Rescheduling.Search;

namespace Railgap.Rescheduling.Bounds;

/// <summary>
/// Guesses how long each train matters to the <see cref="RelaxedProgramme"/>. Two trains can pass the works an hour
/// apart and still meet elsewhere; if they do so in the best plan, the first must not retire before the second is in.
/// </summary>
internal static class Lifetimes
{
    /// <summary>
    /// For each job that meets others in the plan, how many of the trains are in by its last meeting.
    /// </summary>
    public static Dictionary<Job, int> In(Plan plan, List<Job> trains, Schedule schedule)
    {
        Checkpoint asPlanned = schedule.Mark();
        schedule.Load(plan);
        var neighbours = new Neighbours(schedule);

        // A train that never comes to the works comes into play with the one that holds it up.
        Dictionary<Job, int> entersWith = trains.Index().ToDictionary(train => train.Item, train => train.Index + 1);
        List<(Job Leader, Job Follower)> meetings = [];
        foreach (Job train in trains)
        {
            var open = new Queue<Job>([train]);
            while (open.TryDequeue(out Job? leader))
            {
                JobSet followers = [];
                neighbours.AddFollowers(leader, followers);
                meetings.AddRange(followers.Select(follower => (leader, follower)));
                foreach (Job follower in followers.Where(follower => entersWith.TryAdd(follower, entersWith[train])))
                    open.Enqueue(follower);
            }
        }
        schedule.Rewind(asPlanned);

        Dictionary<Job, int> neededUntil = [];
        foreach (var (leader, follower) in meetings)
        {
            int both = Math.Max(entersWith[leader], entersWith[follower]);
            neededUntil[leader] = Math.Max(both, neededUntil.GetValueOrDefault(leader));
            neededUntil[follower] = Math.Max(both, neededUntil.GetValueOrDefault(follower));
        }
        return neededUntil;
    }
}
