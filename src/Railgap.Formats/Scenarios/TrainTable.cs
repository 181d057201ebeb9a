using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>Reads the <c>trains</c> table.</summary>
internal static class TrainTable
{
    /// <summary>The timetable's trains in their order, each with what its row says.</summary>
    public static List<Train> AddTo(List<Train> trains, Scenario scenario)
    {
        var known = new NameIndex<Train>("train in the timetable named", trains, train => train.Id);
        var listed = scenario
            .ReadIfPresent(TimetableTables.Trains, row => (Row: row, Train: ReadRow(row, known)))
            .ToDictionary(read => read.Train.Id);
        trains = trains.ConvertAll(train => listed.TryGetValue(train.Id, out var read) ? read.Train : train);

        const string Remedy = "Name a train that starts where this one ends and that no other unit works.";
        var faults = UnitLinks.Faults(trains);
        List<InputError> errors =
        [
            .. faults.Select(f => listed[f.Train.Id].Row.Error("next_train", f.Problem, Remedy)),
        ];
        return errors.Count == 0 ? trains : throw new InputException(errors);
    }

    private static Train ReadRow(Row row, NameIndex<Train> known)
    {
        // The values come first, so that their faults are reported beside an unknown name.
        decimal weight = row.Weight("weight");
        Duration? maxExtension = row.OptionalDuration("max_extension");
        Duration? cancelPenalty = row.OptionalDuration("cancel_penalty");
        return row.Lookup("train", known) with
        {
            Name = row.OptionalText("name"),
            Weight = weight,
            MaxExtension = maxExtension,
            CancelPenalty = cancelPenalty,
            MaxLate = row.OptionalDuration("max_late"),
            IsLocked = row.OptionalFlag("locked") ?? false,
            Braking = row.OptionalDuration("braking") ?? Duration.Zero,
            Starting = row.OptionalDuration("starting") ?? Duration.Zero,
            MinTurnaround = row.OptionalDuration("min_turnaround") ?? Duration.Zero,
            NextTrain = row.OptionalText("next_train") is null ? null : row.Lookup("next_train", known).Id,
        };
    }
}
