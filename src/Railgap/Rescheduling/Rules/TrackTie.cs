using Railgap.Rescheduling.Graph;
using Railgap.Rescheduling.Scheduling;

namespace Railgap.Rescheduling.Rules;

/// <summary>
/// Two uses that must be on one track: those of coupled trains, or a run and the stay next to it at a station with no
/// crossover.
/// </summary>
/// <param name="use">The one that comes first.</param>
/// <param name="otherUse">The other.</param>
/// <param name="continuing">For each track of the first, from 1, its number on the other; null if the same.</param>
internal sealed class TrackTie(int use, int otherUse, int[]? continuing) : Rule
{
    public int Use => use;

    public int OtherUse => otherUse;

    /// <summary>The ties among some uses of one job.</summary>
    public static IEnumerable<TrackTie> Among(EventGraph graph, List<int> uses)
    {
        List<int> numbered = [.. uses.Where(use => graph.Resources.All[graph.Uses[use].Resource] is NumberedTracks)];
        foreach (var movement in numbered.GroupBy(use => (graph.Uses[use].Movement, graph.Uses[use].Resource)))
        {
            foreach (TrackTie tie in Together([.. movement]))
                yield return tie;
        }

        var runs = numbered.Where(use => graph.Uses[use].Kind == UseKind.Run).ToList();
        var arriving = runs.ToLookup(run => graph.Uses[run].EndEvent);
        var leaving = runs.ToLookup(run => graph.Uses[run].StartEvent);
        foreach (int stay in numbered.Where(use => IsOnLineTrack(graph, use)))
        {
            foreach (int run in arriving[graph.Uses[stay].StartEvent].Concat(leaving[graph.Uses[stay].EndEvent]))
                yield return ThroughStation(graph, run, stay);
        }
    }

    /// <summary>Ties every two of these uses of one resource.</summary>
    public static IEnumerable<TrackTie> Together(List<int> uses) =>
        uses.SelectMany((use, position) => uses.Skip(position + 1).Select(other => new TrackTie(use, other, null)));

    public static bool IsOnLineTrack(EventGraph graph, int use) =>
        graph.Resources.All[graph.Uses[use].Resource] is NumberedTracks { PlainStation: not null };

    /// <summary>Ties a run to the stay at a station with no crossover at one of its ends.</summary>
    public static TrackTie ThroughStation(EventGraph graph, int run, int stay)
    {
        var section = ((NumberedTracks)graph.Resources.All[graph.Uses[run].Resource]).Section!;
        var station = ((NumberedTracks)graph.Resources.All[graph.Uses[stay].Resource]).PlainStation!;
        int[] continuing =
        [
            .. Enumerable.Range(1, section.Tracks).Select(track => graph.Resources.LineTrack(station, section, track)),
        ];
        // Tracks exchange numbers in pairs, so one table serves both ways.
        bool runComesFirst = graph.Uses[run].EndEvent == graph.Uses[stay].StartEvent;
        return runComesFirst ? new TrackTie(run, stay, continuing) : new TrackTie(stay, run, continuing);
    }

    public override Violation? Find(Schedule schedule, int item)
    {
        if (!schedule.IsActive(use) || !schedule.IsActive(otherUse))
            return null;
        bool isKept = Continuing(schedule.TrackOf(use)) == schedule.TrackOf(otherUse);
        return isKept ? null : new Violation(this, schedule[schedule.Graph.Uses[use].StartEvent]);
    }

    public override void Branch(Schedule schedule, Violation violation, Alternatives alternatives)
    {
        alternatives.Involve(schedule.Graph.Uses[use]);
        alternatives.Involve(schedule.Graph.Uses[otherUse]);
        TrackSet options = schedule.OptionsOf(use);
        for (; !options.IsEmpty; options = options.Except(TrackSet.Only(options.Lowest)))
        {
            int track = options.Lowest;
            if (schedule.OptionsOf(otherUse).Contains(Continuing(track)))
                alternatives
                    .Offer()
                    .Restrict(use, TrackSet.Only(track))
                    .Restrict(otherUse, TrackSet.Only(Continuing(track)));
        }
    }

    private int Continuing(int track) => continuing?[track - 1] ?? track;
}
