using Railgap.Formats;
using Railgap.Formats.Scenarios;

namespace Railgap.Reports.HandOver;

/// <summary>The replacement buses, by date and time.</summary>
internal static class BusList
{
    public static NoticeTable Of(Scenario result, NoticePlan plan)
    {
        return NoticeTable.Of(
            "Buses",
            "One bus for each stretch that a train no longer serves.",
            ListedBus.In(result, plan.Effects),
            ("Date", bus => plan.Date(bus.Departure)),
            ("Departs", bus => plan.At(bus.Departure, bus.Departure)),
            ("From", bus => Station(bus.From)),
            ("Arrives", bus => plan.At(bus.Arrival, bus.Departure)),
            ("To", bus => Station(bus.To)),
            ("For train", bus => Train(bus.Train)),
            ("Calling at", bus => string.Join(", ", bus.Stops.Select(Station))),
            ("Onward train", bus => bus.Onward is { } onward ? Train(onward.Train) : null),
            ("Which departs", bus => bus.Onward is { } onward ? plan.At(onward.Departure, bus.Departure) : null)
        );

        // The planner may have added buses of their own, to places that the railway does not know.
        string Station(string id) => plan.Network.HasStation(id) ? plan.Name(id) : id;

        string Train(string id) => plan.Revised.Planned.HasTrain(id) ? plan.Revised.Planned.Train(id).Label : id;
    }
}
