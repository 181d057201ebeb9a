namespace Railgap.SingleTrack;

/// <summary>The trains at each end of the line, in the order in which they leave.</summary>
internal sealed record EndQueues(QueuedTrain[] A, QueuedTrain[] B)
{
    public SentCounts All => new(A.Length, B.Length);

    /// <summary>The trains are equal, so the earliest arrivals might as well go to those that need them most.</summary>
    public static EndQueues InBestOrder(SingleTrackProblem problem, SingleTrackOptions options)
    {
        IEnumerable<QueuedTrain> trains = options switch
        {
            { CustomCost: not null } or { Minimize: QueueCost.Makespan } => problem.Trains,
            { Minimize: QueueCost.WeightedCompletion } => problem.Trains.OrderByDescending(train => train.Weight),
            _ => problem.Trains.OrderBy(train => train.Due),
        };
        var isAtA = trains.ToLookup(train => train.From == problem.Stations[0]);
        return new EndQueues([.. isAtA[true]], [.. isAtA[false]]);
    }
}
