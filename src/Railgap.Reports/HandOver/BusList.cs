using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>The replacement buses, by date and time.</summary>
internal static class BusList
{
    public static NoticeTable Of(Scenario result, NoticePlan plan)
    {
        List<ListedBus> listed = result.ReadIfPresent(Schema.Named("buses")!, Read);
        HashSet<string> served = [.. listed.Select(bus => bus.Train)];
        // A train that was cancelled by hand has no row in the table yet.
        var missing =
            from effect in plan.Effects
            where !served.Contains(effect.Train.Id)
            from gap in effect.Gaps
            select AtTrainsTimes(effect.Train, gap.From, gap.To);
        return NoticeTable.Of(
            "Buses",
            "One bus for each stretch that a train no longer serves.",
            listed.Concat(missing).OrderBy(bus => bus.Departure),
            ("Date", bus => plan.Date(bus.Departure)),
            ("Departs", bus => plan.At(bus.Departure, bus.Departure)),
            ("From", bus => Station(bus.From)),
            ("Arrives", bus => plan.At(bus.Arrival, bus.Departure)),
            ("To", bus => Station(bus.To)),
            ("For train", bus => Train(bus.Train)),
            ("Calling at", bus => string.Join(", ", bus.Stops.Select(Station)))
        );

        // The planner may have added buses of their own, to places that the railway does not know.
        string Station(string id) => plan.Network.HasStation(id) ? plan.Name(id) : id;

        string Train(string id) => plan.Revised.Planned.HasTrain(id) ? plan.Revised.Planned.Train(id).Label : id;
    }

    private static ListedBus Read(Row row) =>
        new(row.Text("train"), row.Text("from"), row.Time("departure"), row.Text("to"), row.Time("arrival"))
        {
            Stops = [.. row.List("stops")],
        };

    private static ListedBus AtTrainsTimes(Train train, int first, int last)
    {
        var (from, to) = (train.Calls[first], train.Calls[last]);
        var between = train.Calls.Take((first + 1)..last);
        return new ListedBus(train.Id, from.Station, from.Departure, to.Station, to.Arrival)
        {
            Stops = [.. between.Where(call => call.Stops).Select(call => call.Station)],
        };
    }

    private sealed record ListedBus(string Train, string From, Time Departure, string To, Time Arrival)
    {
        public IReadOnlyList<string> Stops { get; init; } = [];
    }
}
