using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Reports.Answers;

/// <summary>What a planner would object to in a plan, each with the option that mends it.</summary>
internal static class RescheduleAdvice
{
    private const int NamesShown = 4;
    private static readonly Duration LongHold = Duration.FromHours(2);
    private static readonly Duration LongChange = Duration.FromMinutes(20);

    public static IEnumerable<string> For(RescheduleProblem problem, RescheduleResult result) =>
        new[]
        {
            LongHolds(result),
            CrossingsWithinWorks(problem),
            TurnsWithoutUnits(result),
            CancelledForUnits(result),
            MissedTrains(result),
        }.OfType<string>();

    private static string? LongHolds(RescheduleResult result)
    {
        Timetable planned = result.Timetable!.Planned;
        bool hasWayOut =
            planned.Trains.Any(train => train.CancelPenalty is not null)
            || planned.Network.Stations.Any(station => station.AllowsTurning);
        int held = result.Effects.Count(effect => effect.Delay > LongHold);
        if (hasWayOut || held == 0)
            return null;
        return $"This plan holds {Words.Count(held, "train")} for over two hours. --max-delay 30m would cancel such "
            + "trains, --turn-at A,B turn them short of the works, and --divert look for a way round.";
    }

    private static string? CrossingsWithinWorks(RescheduleProblem problem)
    {
        Network network = problem.Timetable.Network;
        var stations =
            from closure in problem.Closures
            let halfClosed = closure.Tracks.Where(t => t.Track is not null && network.Section(t.Section).Tracks > 1)
            from station in InnerStations.Of(halfClosed, network)
            where station.HasCrossover && !(station.Capacity - closure.StationTracks.Count(station.Id.Equals) <= 1)
            select problem.Closures.Count > 1 ? $"{station.Label} ({closure.Id})" : station.Label;
        string names = Words.List(stations.Distinct(), NamesShown);
        if (problem.KeepTracks || names.Length == 0)
            return null;
        return $"Trains may still cross at {names}, within the works. If they cannot, name the crossovers that they "
            + $"can use with {AdvisedOptions.Crossovers} A,B, or close more with station_tracks in 'closures'.";
    }

    /// <summary>A diverted train's bus is for the stops that it misses, so it need not catch that train.</summary>
    private static string? MissedTrains(RescheduleResult result)
    {
        HashSet<string> turned =
        [
            .. result.Effects.Where(effect => effect.IsCutShort).Select(effect => effect.Train.Id),
        ];
        List<ReplacementBus> missing =
        [
            .. from bus in ReplacementBus.For(result)
            where bus.GoesOn && turned.Contains(bus.Train.Id) && bus.Onward?.Train.Id != bus.Train.Id
            select bus,
        ];
        Duration? longest = missing.Max(bus => bus.Onward?.Departure - bus.To.Arrival);
        int stranded = missing.Count(bus => bus.Onward is null);
        if (stranded == 0 && !(longest > LongChange))
            return null;
        string waits = longest is null ? "" : $" Passengers wait up to {longest} for the next.";
        string none = stranded == 0 ? "" : $" No later train is left for {Words.Number(stranded)} of them.";
        return $"No train waits for a bus, and {Words.Count(missing.Count, "bus misses its", "buses miss their")} "
            + $"train beyond the works.{waits}{none}";
    }

    private static string? CancelledForUnits(RescheduleResult result)
    {
        var stations = result.Timetable!.Planned.Network.Stations;
        HashSet<string> counted =
        [
            .. stations.Where(s => s is { AllowsTurning: true, SpareUnits: not null }).Select(s => s.Id),
        ];
        int cancelled = result.Effects.Count(effect =>
            effect.Cancelled && effect.Train.Calls.Any(call => counted.Contains(call.Station))
        );
        if (cancelled == 0)
            return null;
        return $"The plan cancels {Words.Count(cancelled, "train")} that could turn where units are counted. "
            + "Try whether a spare unit there helps, with --spare-units.";
    }

    private static string? TurnsWithoutUnits(RescheduleResult result)
    {
        Network network = result.Timetable!.Planned.Network;
        var restarts =
            from effect in result.Effects
            from gap in effect.Gaps
            where gap.To < effect.Train.Calls.Count - 1
            select network.Station(effect.Train.Calls[gap.To].Station);
        var uncounted = restarts.Where(station => station.SpareUnits is null).Select(station => station.Label);
        string names = Words.List(uncounted.Distinct(), NamesShown);
        if (names.Length == 0)
            return null;
        return $"Turned trains start again at {names}, whether or not a unit is there. "
            + $"{AdvisedOptions.CountUnits} makes them wait for one.";
    }
}
