using Railgap.Model;
using Railgap.Pathing;

namespace Railgap.Checking;

/// <summary>Holds a path for an extra train to what was asked of it, and to the rules of the timetable.</summary>
internal sealed class ExtraPathChecker(ExtraPathProblem problem, ExtraPathOptions options)
{
    private readonly Train _asked = problem.Train;

    public IEnumerable<Conflict> Check(Train path)
    {
        var span = new Interval(path.Calls[0].Departure, path.Calls[^1].Arrival);
        var faults = Faults(path, span).Select(fault => $"The extra train {fault}.");
        var own = faults.Select(message => new Conflict("path", path.Calls[0].Station, [path.Id], span, message));
        return own.Concat(Obstacles(path));
    }

    /// <summary>
    /// Its conflicts with trains and closures. It brings its own unit, so the count of units is left out.
    /// </summary>
    public IReadOnlyList<Conflict> Obstacles(Train path)
    {
        var together = new Timetable(problem.Timetable.Network, [.. problem.Timetable.Trains, path]);
        var conflicts = TimetableChecker.Check(together, problem.Closures);
        return [.. conflicts.Where(conflict => conflict.Trains.Contains(path.Id) && conflict.Rule != "units")];
    }

    private IEnumerable<string> Faults(Train path, Interval span)
    {
        if (!path.Calls.Select(call => call.Station).SequenceEqual(_asked.Calls.Select(call => call.Station)))
        {
            yield return "takes another way";
            yield break;
        }
        if (span.Start < options.Leaving?.Start || span.Start > options.Leaving?.End)
            yield return "leaves outside its span";
        if (span.End < options.Arriving?.Start || span.End > options.Arriving?.End)
            yield return "arrives outside its span";
        if (span.Length > problem.Unhindered + options.MaxWait)
            yield return "waits too long";

        foreach (var (index, call) in path.Calls.Index())
        {
            if (call.Dwell < _asked.Calls[index].Dwell)
                yield return $"stops too briefly at {call.Station}";
            if (call.Platform is null && problem.Timetable.Network.Station(call.Station).Platforms.Count > 0)
                yield return $"has no platform at {call.Station}";
        }
        foreach (Leg leg in problem.Timetable.Legs(path).Where(leg => leg.Span.Length != RunningTime(path, leg)))
            yield return $"does not keep its running time over {leg.Section.Id}";
    }

    private Duration RunningTime(Train path, Leg leg)
    {
        Duration time = _asked.Calls[leg.Index + 1].Arrival - _asked.Calls[leg.Index].Departure;
        if (StandsUnasked(leg.Index))
            time += _asked.Starting;
        if (StandsUnasked(leg.Index + 1))
            time += _asked.Braking;
        var works = problem.Closures.Where(closure => closure.IsFixed && closure.CouldMeet(leg));
        return time + works.Select(closure => closure.ExtraRun).DefaultIfEmpty().Max();

        bool StandsUnasked(int call) => _asked.Calls[call].IsPass && path.Calls[call].Dwell > Duration.Zero;
    }
}
