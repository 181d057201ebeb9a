using Railgap.Formats.Tables;
using Railgap.Freight;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>stop_limits</c> table: how long freight trains may stop at one station, or after one slot.</summary>
internal sealed class StopLimitTable(NameIndex<FreightTrain> trains, NameIndex<Station> stations, NameIndex<Slot> slots)
{
    public static readonly Schema Schema = new("stop_limits", ["train"], ["station", "slot", "min_stop", "max_stop"]);

    private readonly Dictionary<LimitedStop, int> _rowNumbers = [];

    /// <summary>
    /// A row with no train holds for every train, except where one has a row of its own for that place.
    /// </summary>
    public static List<FreightTrain> AddTo(
        List<FreightTrain> trains,
        Scenario scenario,
        NameIndex<Station> stations,
        List<Slot> slots
    )
    {
        if (!scenario.Has(Schema))
            return trains;
        var knownTrains = new NameIndex<FreightTrain>("freight train", trains, train => train.Id);
        var table = new StopLimitTable(knownTrains, stations, new NameIndex<Slot>("slot", slots, slot => slot.Id));
        var rows = scenario.Read(Schema, table.ReadRow).ToLookup(row => (row.Stop.Train, row.Stop.IsStation));
        return trains.ConvertAll(WithLimits);

        FreightTrain WithLimits(FreightTrain train) =>
            train with
            {
                StopsAtStation = Merged(train.Id, isStation: true),
                StopsAfterSlot = Merged(train.Id, isStation: false),
            };

        Dictionary<string, StopLimit> Merged(string train, bool isStation)
        {
            Dictionary<string, StopLimit> limits = [];
            foreach (var (stop, limit) in rows[(train, isStation)].Concat(rows[(null, isStation)]))
                limits[stop.Place] = limits.GetValueOrDefault(stop.Place).Or(limit);
            return limits;
        }
    }

    /// <summary>The columns <c>min_stop</c> and <c>max_stop</c>, which the <c>freight</c> table has too.</summary>
    public static StopLimit ReadLimit(Row row)
    {
        var limit = new StopLimit(row.OptionalDuration("min_stop"), row.OptionalDuration("max_stop"));
        if (limit.Min > limit.Max)
            row.Fault("max_stop", $"This is below the min_stop of {limit.Min}.", "Raise it, or lower min_stop.");
        return limit;
    }

    private (LimitedStop Stop, StopLimit Limit) ReadRow(Row row)
    {
        StopLimit limit = ReadLimit(row);
        string? train = row.OptionalText("train") is null ? null : row.Lookup("train", trains).Id;
        Slot? slot = row.OptionalText("slot") is null ? null : row.Lookup("slot", slots);
        string? station = row.OptionalText("station") is null ? null : row.Lookup("station", stations).Id;
        var stop = new LimitedStop(train, IsStation: slot is null, slot?.Id ?? station ?? "");
        if (stop.Place.Length == 0)
        {
            const string Remedy = "Name one. Limits on all of a train's stops go in 'freight'.";
            row.Fault("station", "The row names neither a station nor a slot.", Remedy);
        }
        else if (slot is not null && station is not null && station != slot.To)
        {
            const string Remedy = "Clear one of the two cells: a slot's limit is on the stop at its end.";
            row.Fault("station", $"Slot {slot.Id} ends at '{slot.To}'.", Remedy);
        }
        else if (!_rowNumbers.TryAdd(stop, row.Number))
        {
            string problem = $"Row {_rowNumbers[stop]} already limits this stop.";
            row.Fault(stop.IsStation ? "station" : "slot", problem, "Put both limits in one row.");
        }
        return (stop, limit);
    }

    /// <summary>A station or slot, for one train or for all.</summary>
    private sealed record LimitedStop(string? Train, bool IsStation, string Place);
}
