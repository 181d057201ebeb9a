namespace Railgap.Model;

/// <summary>One run through the network.</summary>
public sealed record Train
{
    internal const decimal MostWeight = 1_000_000;

    /// <summary>Refuses a train with no calls, or with times that are negative or run backwards.</summary>
    public Train(string id, IEnumerable<Call> calls)
    {
        Id = id;
        Calls = [.. calls];
        Require.That(Calls.Count > 0, $"Train '{id}' has no calls.");
        Time last = Time.Zero;
        foreach (Call call in Calls)
        {
            Require.That(
                last <= call.Arrival && call.Arrival <= call.Departure,
                $"The times of train '{id}' run backwards at '{call.Station}'."
            );
            last = call.Departure;
        }
    }

    /// <summary>How other tables refer to it.</summary>
    public string Id { get; }

    /// <summary>Its stations in running order, those that it only passes included.</summary>
    public IReadOnlyList<Call> Calls { get; }

    /// <summary>What people call it.</summary>
    public string? Name { get; init; }

    /// <summary>How much its disturbance counts: not negative, with at most three decimals.</summary>
    public decimal Weight { get; init; } = 1;

    /// <summary>The most by which its last departure may shift further than its first; null for no limit.</summary>
    public Duration? MaxExtension { get; init; }

    /// <summary>What cancelling it costs, as delay before weighting. Giving one allows the cancellation.</summary>
    public Duration? CancelPenalty { get; init; }

    /// <summary>How much longer the run before an unplanned stop takes.</summary>
    public Duration Braking { get; init; }

    /// <summary>How much longer the run after an unplanned stop takes.</summary>
    public Duration Starting { get; init; }

    /// <summary>The train that its unit works next, which starts where this one ends.</summary>
    public string? NextTrain { get; init; }

    /// <summary>The least time from its last arrival until its unit can leave as another train.</summary>
    public Duration MinTurnaround { get; init; }

    /// <summary>Keeps its times, tracks and platforms as planned. It is never cancelled, turned or diverted.</summary>
    public bool IsLocked { get; init; }

    /// <summary>A limit on the delay of each of its departures, beside each call's own; null for none.</summary>
    public Duration? MaxLate { get; init; }

    /// <summary>
    /// True when the last call has a departure of its own, so the train can wait there. Otherwise it ends on arrival.
    /// </summary>
    public bool HasLastDeparture
    {
        get => field || Calls[^1].Dwell > Duration.Zero;
        init;
    }

    internal string Label => Name ?? Id;

    /// <summary>Whether an unplanned stop costs it running time.</summary>
    internal bool LosesTimeInStops => Braking > Duration.Zero || Starting > Duration.Zero;

    /// <summary>How long a train that ends on arrival goes on standing at its last station.</summary>
    internal Duration TerminusDwell => HasLastDeparture ? Duration.Zero : Calls[^1].MinDwell ?? Duration.Zero;

    /// <summary>The tighter of its own limit on delay and the call's.</summary>
    internal Duration? MaxLateAt(Call call) => Duration.Tighter(MaxLate, call.MaxLate);

    internal Train WithCalls(string id, IEnumerable<Call> calls) =>
        new(id, calls)
        {
            Name = Name,
            Weight = Weight,
            MaxExtension = MaxExtension,
            CancelPenalty = CancelPenalty,
            Braking = Braking,
            Starting = Starting,
            NextTrain = NextTrain,
            MinTurnaround = MinTurnaround,
            IsLocked = IsLocked,
            MaxLate = MaxLate,
            HasLastDeparture = HasLastDeparture,
        };
}
