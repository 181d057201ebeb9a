using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Programmes.Traffic;

/// <summary>
/// The trains at the place of one work on all the days that it can reach, and a quick guess at its cost.
/// </summary>
internal sealed class WorkTraffic
{
    /// <summary>The guess for a train that could neither wait so long nor be cancelled: about thirty years.</summary>
    private const decimal Prohibitive = 1_000_000_000;

    private readonly ProgrammeProblem _problem;
    private readonly List<Encounter> _encounters;
    private readonly Duration _longest;

    public WorkTraffic(ProgrammeProblem problem, Work work)
    {
        _problem = problem;
        Work = work;
        // A train that enters the works before the first midnight may still be in them after it.
        Interval days = problem.Timetable.WholeDays(work.Reach);
        var period = new Interval(days.Start - ProgrammeTuning.LongestUsefulWait, days.End);
        _encounters = new EncounterFinder(problem, work.Closure).Within(period);
        _longest = _encounters.Select(encounter => encounter.Span.Length).DefaultIfEmpty().Max();
        Diversions = [.. problem.Diversions.Where(GoesRound)];
    }

    public Work Work { get; }

    /// <summary>In order of time.</summary>
    public IReadOnlyList<Encounter> Encounters => _encounters;

    /// <summary>The listed diversions that take some of these trains round the work.</summary>
    public IReadOnlyList<Diversion> Diversions { get; }

    public IEnumerable<Encounter> During(Interval span)
    {
        int first = _encounters.CountWhile(encounter => encounter.Span.Start < span.Start - _longest);
        return _encounters
            .Skip(first)
            .TakeWhile(encounter => encounter.Span.Start < span.End)
            .Where(encounter => encounter.Span.End > span.Start);
    }

    /// <summary>The trains that are at the place while the work is under way, each with its guessed cost.</summary>
    public IEnumerable<(DatedTrain Train, decimal Cost)> TrainsMet(Time start) =>
        from span in Work.Spans(start)
        from encounter in During(span)
        select (encounter.Train, Guess(encounter, span.End));

    /// <summary>What the work costs the trains that it meets, leaving out what they do to others.</summary>
    public decimal Estimate(Time start) => TrainsMet(start).Sum(met => met.Cost);

    private decimal Guess(Encounter encounter, Time end)
    {
        Train train = encounter.Train.Shape;
        Duration delay = encounter.Delay(end);
        Duration? limit = Duration.Tighter(train.MaxLateAt(train.Calls[encounter.FirstCall]), _problem.MaxDelay);
        bool cannotWait = train.IsLocked ? encounter.IsDisturbed : encounter.IsBlocked && delay > limit;

        int callsLeft = train.Calls.Count - encounter.FirstCall;
        decimal waiting = cannotWait ? Prohibitive : train.Weight * delay.Seconds * callsLeft;
        decimal cancelling = train.Weight * RescheduleProblem.Penalty(train).Seconds;
        return _problem.MayCancel(train) ? Math.Min(waiting, cancelling) : waiting;
    }

    private bool GoesRound(Diversion diversion)
    {
        Network network = _problem.Timetable.Network;
        var sections = diversion.Stations.Zip(diversion.Stations.Skip(1), network.Between);
        return !sections.Any(section => Work.Closure.IsOn(section!.Id)) && _encounters.Exists(CanTakeIt);

        bool CanTakeIt(Encounter encounter)
        {
            var calls = encounter.Train.Shape.Calls;
            var before = calls.Take(encounter.FirstCall + 1).Where(IsAtAnEnd);
            var after = calls.Skip(encounter.LastCall).Where(IsAtAnEnd);
            return before.Any(from => after.Any(to => from.Station != to.Station));
        }

        bool IsAtAnEnd(Call call) => call.Station == diversion.Stations[0] || call.Station == diversion.Stations[^1];
    }
}
