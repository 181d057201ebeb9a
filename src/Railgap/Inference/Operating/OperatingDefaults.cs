using Railgap.Model;

namespace Railgap.Inference.Operating;

/// <summary>
/// Fills in what a published timetable leaves unsaid about running it: margins, the time lost in an unplanned stop,
/// and turnarounds. Known values stay, and the others are chosen so that the timetable gets no new conflict.
/// </summary>
internal static class OperatingDefaults
{
    /// <param name="timetable">Trains that already name a next train keep it where the station has room.</param>
    /// <param name="known">The values that are not to be inferred.</param>
    /// <param name="units">Further pairs of trains that one unit works in turn. Impossible ones are ignored.</param>
    public static OperatedTimetable Apply(Timetable timetable, KnownLayout known, IEnumerable<UnitWorking> units)
    {
        InferenceParameters parameters = InferenceParameters.Default;
        var estimating = Task.Run(() => StopLoss.Estimate(timetable, parameters));
        var sections = SectionMargins.Choose(timetable, known, parameters);
        StopLoss loss = estimating.GetAwaiter().GetResult();
        List<Train> trains = [.. timetable.Trains.Select(train => WithStopLoss(train, known, loss))];
        var linker = new UnitLinker(new Network(timetable.Network.Stations, sections), trains, known, parameters);
        linker.AddPublished(units);
        return new OperatedTimetable(linker.Finish(), loss, linker.Dropped);
    }

    /// <summary>Takes the known values only, for a planner who wants nothing assumed.</summary>
    public static OperatedTimetable ApplyKnown(Timetable timetable, KnownLayout known)
    {
        if (known.Trains.Count == 0)
            return new OperatedTimetable(timetable, null, []);
        List<Train> trains = [.. timetable.Trains.Select(train => WithStopLoss(train, known, null))];
        var linker = new UnitLinker(timetable.Network, trains, known, InferenceParameters.Default);
        return new OperatedTimetable(linker.Finish(), null, []);
    }

    private static Train WithStopLoss(Train train, KnownLayout known, StopLoss? loss)
    {
        KnownTrain? own = known.Trains.GetValueOrDefault(train.Id);
        return train with
        {
            Braking = own?.Braking ?? loss?.Braking ?? train.Braking,
            Starting = own?.Starting ?? loss?.Starting ?? train.Starting,
            MinTurnaround = own?.MinTurnaround ?? train.MinTurnaround,
        };
    }
}

/// <summary>One unit works a train and then the next.</summary>
internal readonly record struct UnitWorking(string Train, string NextTrain);

/// <summary>A timetable with its operating rules filled in.</summary>
/// <param name="Timetable">The same trains at the same times.</param>
/// <param name="StopLoss">What an unplanned stop was taken to cost; null if nothing was assumed.</param>
/// <param name="DroppedWorkings">
/// The turnarounds that were left out, because the station has no track to wait on.
/// </param>
internal sealed record OperatedTimetable(
    Timetable Timetable,
    StopLoss? StopLoss,
    IReadOnlyList<UnitWorking> DroppedWorkings
);
