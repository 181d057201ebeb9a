using Railgap.Model;

namespace Railgap.Rescheduling;

/// <summary>A stretch that a train no longer serves, at the train's planned times.</summary>
internal sealed record ReplacementBus(Train Train, Call From, Call To, IReadOnlyList<string> Stops)
{
    /// <summary>In order of departure.</summary>
    public static IReadOnlyList<ReplacementBus> For(RescheduleResult result) =>
        [
            .. from effect in result.Effects
            from gap in effect.Gaps
            let calls = effect.Train.Calls
            orderby calls[gap.From].Departure
            select new ReplacementBus(
                effect.Train,
                calls[gap.From],
                calls[gap.To],
                [.. calls.Take((gap.From + 1)..gap.To).Where(call => call.Stops).Select(call => call.Station)]
            ),
        ];
}
