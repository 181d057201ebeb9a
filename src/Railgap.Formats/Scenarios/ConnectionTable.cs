using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>connections</c> table.</summary>
internal static class ConnectionTable
{
    public static readonly Schema Schema = new(
        "connections",
        ["station", "from_train", "to_train", "min_time"],
        ["inferred"]
    );

    /// <summary>No connections when the table is absent.</summary>
    public static IReadOnlyList<Connection> Read(Scenario scenario, Timetable timetable)
    {
        var stations = new Places(timetable.Network).Stations;
        var trains = new NameIndex<Train>("train", timetable.Trains, train => train.Id, train => train.Name);
        return scenario.ReadIfPresent(Schema, row =>
        {
            Duration time = row.Duration("min_time");
            var (station, from, to) = (
                row.Lookup("station", stations),
                row.Lookup("from_train", trains),
                row.Lookup("to_train", trains)
            );
            if (from.Id == to.Id)
                row.Fault("to_train", "The train waits for itself.", "Name another train, or use min_dwell.");
            if (!from.Calls.Skip(1).Any(call => call.Station == station.Id))
                row.Fault(
                    "from_train",
                    $"This train does not arrive at {station.Label}.",
                    "Name a train that does, or another station."
                );
            if (!to.Calls.SkipLast(1).Any(call => call.Station == station.Id))
                row.Fault(
                    "to_train",
                    $"This train does not leave {station.Label}.",
                    "Name a train that does, or another station."
                );
            return new Connection(station.Id, from.Id, to.Id, time);
        });
    }

    public static Table Write(IEnumerable<Connection> connections) =>
        Table.Of(
            Schema,
            connections,
            ("station", c => c.Station),
            ("from_train", c => c.FromTrain),
            ("to_train", c => c.ToTrain),
            ("min_time", c => c.MinTime)
        );
}
