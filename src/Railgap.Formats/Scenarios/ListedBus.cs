using Railgap.Formats.Tables;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// A replacement bus of a saved result. The planner may have added buses of their own, so its train and its places
/// need not be in the timetable.
/// </summary>
internal sealed record ListedBus(string Train, string From, Time Departure, string To, Time Arrival)
{
    /// <summary>The places between its ends.</summary>
    public IReadOnlyList<string> Stops { get; init; } = [];

    /// <summary>The train that it meets, and when that leaves; null if none is listed.</summary>
    public (string Train, Time Departure)? Onward { get; init; }

    /// <summary>The rows of the <c>buses</c> table, and a bus for each gap in a train that has none there.</summary>
    public static List<ListedBus> In(Scenario result, IEnumerable<TrainEffect> effects)
    {
        List<ListedBus> listed = result.ReadIfPresent(Schema.Named("buses")!, Read);
        HashSet<string> served = [.. listed.Select(bus => bus.Train)];
        // A train that was cancelled by hand has no row in the table yet.
        var missing =
            from effect in effects
            where !served.Contains(effect.Train.Id)
            from gap in effect.Gaps
            select AtTrainsTimes(effect.Train, gap.From, gap.To);
        return [.. listed.Concat(missing).OrderBy(bus => bus.Departure)];
    }

    private static ListedBus Read(Row row)
    {
        Time departure = row.Time("departure");
        Time arrival = row.Time("arrival").Following(departure);
        if (row.IsValid && arrival < departure)
            row.Fault("arrival", $"This is before the bus leaves, at {departure}.", "Correct one of the two.");
        return new(row.Text("train"), row.Text("from"), departure, row.Text("to"), arrival)
        {
            Stops = row.List("stops"),
            Onward = (row.OptionalText("onward_train"), row.OptionalTime("onward_departure")) is ({ } train, { } leaves)
                ? (train, leaves)
                : null,
        };
    }

    private static ListedBus AtTrainsTimes(Train train, int first, int last)
    {
        var (from, to) = (train.Calls[first], train.Calls[last]);
        var between = train.Calls.Take((first + 1)..last);
        return new ListedBus(train.Id, from.Station, from.Departure, to.Station, to.Arrival)
        {
            Stops = [.. between.Where(call => call.Stops).Select(call => call.Station)],
        };
    }
}
