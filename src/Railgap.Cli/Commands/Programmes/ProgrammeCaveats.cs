using Railgap.Cli.Commands.Programmes.Input;
using Railgap.Model;
using Railgap.Programmes;

namespace Railgap.Cli.Commands.Programmes;

/// <summary>What a programme rests on or leaves out.</summary>
internal sealed class ProgrammeCaveats(ITrainSource source, ProgrammeResult result)
{
    private const int WorksNamed = 5;

    /// <summary>A train that is held for longer would hardly be run at all.</summary>
    private static readonly Duration LongHold = Duration.FromHours(3);

    /// <summary>For the whole programme. One that concerns only some works names them.</summary>
    public IEnumerable<string> All()
    {
        var ofWorks =
            from work in result.Placed
            from caveat in Own(work)
            group work.Work.Id by caveat into works
            select $"{Words.List(works, WorksNamed)}: {works.Key}";
        return source.Caveats.Concat(ofWorks).Concat(OfClockChanges());
    }

    /// <summary>For wherever one work is shown apart from the others.</summary>
    public IEnumerable<string> Of(PlacedWork work) => Own(work).Concat(source.Caveats);

    private IEnumerable<string> Own(PlacedWork work)
    {
        Network network = result.Problem.Timetable.Network;
        var numbered = work.Work.Closure.Tracks.Where(closed => closed.Track is not null);
        if (numbered.Any(closed => network.Section(closed.Section).Tracks == 1))
            yield return "The track named is the only one of a section, so the whole line closes there.";
        if (work.LongestDelay > LongHold)
        {
            yield return $"Trains are held for more than {LongHold}. They do not count as lost, so the class may be "
                + "too low. --max-delay has such trains cancelled.";
        }
        if (source.LacksTrainsAt(work.Plan.End))
        {
            yield return "The works or their delays last beyond the timetable's days. Later trains are missing, "
                + "so the cost may be too low.";
        }
    }

    private IEnumerable<string> OfClockChanges()
    {
        if (source.Calendar is not { } calendar)
            return [];
        Time end = result.Placed.Select(work => work.Placement.Extent.End).DefaultIfEmpty().Max();
        var changes = calendar.ClockChanges.Where(change => change.At < end);
        return changes.Select(change => CalendarCaveats.Describe(change, calendar));
    }
}
