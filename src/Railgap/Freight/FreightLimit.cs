namespace Railgap.Freight;

/// <summary>One kind of limit that can rule a freight train out.</summary>
/// <param name="Column">Its name in the <c>freight</c> table.</param>
/// <param name="Weights">They lead to the chain that breaks it least.</param>
/// <param name="Lift">Gives the train without the limit, or null if it has none.</param>
internal sealed record FreightLimit(string Column, CostWeights Weights, Func<FreightTrain, FreightTrain?> Lift)
{
    private static readonly CostWeights Even = new(1, 1, 1);

    /// <summary>The limits that a request can set.</summary>
    public static IReadOnlyList<FreightLimit> OfRequests { get; } =
    [
        new("max_wait", new(0, 0, 1), train => train.MaxWait is null ? null : train with { MaxWait = null }),
        new("max_travel", new(1, 1, 0), train => train.MaxTravel is null ? null : train with { MaxTravel = null }),
        new("max_legs", new(1, 0, 0), train => train.MaxLegs is null ? null : train with { MaxLegs = null }),
        new("max_stop", new(0, 1, 0), train => WithStops(train, stop => stop with { Max = null })),
        new("min_stop", Even, train => WithStops(train, stop => stop with { Min = null })),
        new("via", Even, train => train.Via is null ? null : train with { Via = null }),
    ];

    /// <summary>The room that the timetable and the closures leave, which no request sets.</summary>
    public static FreightLimit Room { get; } = new("", Even, train => train);

    /// <summary>The checker's name for it.</summary>
    public string Rule => Column.Replace('_', '-');

    private static FreightTrain? WithStops(FreightTrain train, Func<StopLimit, StopLimit> change)
    {
        if (train.AllStopLimits.All(stop => change(stop) == stop))
            return null;
        return train with
        {
            Stops = change(train.Stops),
            StopsAtStation = train.StopsAtStation.ToDictionary(stop => stop.Key, stop => change(stop.Value)),
            StopsAfterSlot = train.StopsAfterSlot.ToDictionary(stop => stop.Key, stop => change(stop.Value)),
        };
    }
}
