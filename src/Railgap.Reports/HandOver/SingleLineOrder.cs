using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Reports.HandOver;

/// <summary>The order of trains past each possession that leaves a track open.</summary>
internal static class SingleLineOrder
{
    public static NoticeTable Of(NoticePlan plan)
    {
        var calls = plan.Workings.SelectMany(working => working.Calls).Where(call => call.Next is not null);
        var bySection = calls.ToLookup(call => call.Visit.Onward!.Section.Id);
        return NoticeTable.Of(
            "Single line",
            "The trains past the works, in order of entry. A new stretch begins where the order changes.",
            from closure in plan.Closures
            from span in closure.PlacedSpans
            orderby span.Start
            from line in WorkedLines(closure, plan.Network)
            from run in RunsOver(line, span, bySection)
            select run,
            ("Date", run => plan.Date(run.Enters.Time)),
            ("Stretch", run => run.Stretch),
            ("No.", run => run.Number),
            ("Train", run => run.Enters.Train.Label),
            ("From", run => plan.Name(run.Enters.Visit.Station)),
            ("Enters", run => plan.At(run.Enters.Time, run.Enters.Time)),
            ("To", run => plan.Name(run.Leaves.Station)),
            ("Leaves", run => plan.At(run.Leaves.Row.Arrival, run.Enters.Time)),
            ("Track", run => Tracks(run, plan)),
            ("Note", run => Note(run, plan))
        );
    }

    /// <summary>The closure's sections that keep a track open, and on to the next crossover on either side.</summary>
    private static List<LineStretch> WorkedLines(Closure closure, Network network)
    {
        var sections = CrossoverRule.SectionsWithFreeChoice(network, [closure]).Select(network.Section);
        var open = sections.Where(section =>
            Enumerable.Range(1, section.Tracks).Any(track => !closure.Closes(section.Id, track))
        );
        return LineStretch.Join(open.Select(section => section.Id), network);
    }

    private static IEnumerable<StretchRun> RunsOver(
        LineStretch line,
        Interval span,
        ILookup<string, WorkingCall> bySection
    )
    {
        // A train that meets the possession on any section is listed on all, so that the lists can be compared.
        var onLine = line.Steps.SelectMany(step => bySection[step.Section.Id]);
        HashSet<Working> meeting = [.. onLine.Where(call => Run(call).Overlaps(span)).Select(call => call.Working)];

        foreach (LineStretch stretch in line.Split(step => Signature(InOrder(step.Section))))
        {
            var atStart = InOrder(stretch.Steps.First().Section);
            var atEnd = InOrder(stretch.Steps.Last().Section);
            foreach (var (index, (one, other)) in atStart.Zip(atEnd).Index())
            {
                int first = Math.Min(one.Position, other.Position);
                int last = Math.Max(one.Position, other.Position);
                yield return new StretchRun(stretch.Label, index + 1, [.. one.Working.Calls.Take(first..(last + 1))]);
            }
        }

        List<WorkingCall> InOrder(Section section) =>
            [.. bySection[section.Id].Where(call => meeting.Contains(call.Working)).OrderBy(call => call.Time)];
    }

    private static Interval Run(WorkingCall call) => new(call.Time, call.Next!.Row.Arrival);

    private static string Signature(List<WorkingCall> order) => string.Join('\n', order.Select(call => call.Train.Id));

    private static bool IsOnWrongLine(WorkingCall call)
    {
        Section section = call.Visit.Onward!.Section;
        return section.Tracks > 1 && call.Visit.Row.Track == section.NormalTrack(call.Next!.Station);
    }

    /// <summary>"2", or "1, 2 from Belmont" where the number changes on the way.</summary>
    private static string Tracks(StretchRun run, NoticePlan plan)
    {
        var changes =
            from step in run.Calls.Zip(run.Calls.Skip(1), (before, call) => (before, call.Visit))
            where step.Visit.Row.Track != step.before.Visit.Row.Track
            select $"{step.Visit.Row.Track} from {plan.Name(step.Visit.Station)}";
        return string.Join(", ", changes.Prepend($"{run.Enters.Visit.Row.Track}"));
    }

    private static string Note(StretchRun run, NoticePlan plan)
    {
        Visit entry = run.Enters.Visit;
        Duration late = entry.Row.Departure - entry.Planned.Departure;
        int onWrongLine = run.Calls.Count(IsOnWrongLine);
        string?[] notes =
        [
            onWrongLine == run.Calls.Count ? "wrong line" : null,
            onWrongLine > 0 && onWrongLine < run.Calls.Count ? "partly on the wrong line" : null,
            late > Duration.Zero && entry.Index is not null ? $"{late} late" : null,
            entry.Planned.CoupledTo is { } partner ? $"coupled to {plan.Revised.Planned.Train(partner).Label}" : null,
        ];
        return string.Join("; ", notes.OfType<string>());
    }

    /// <summary>One train's run over a stretch, by the calls from which it enters each section.</summary>
    private sealed record StretchRun(string Stretch, int Number, List<WorkingCall> Calls)
    {
        public WorkingCall Enters => Calls[0];

        public Visit Leaves => Calls[^1].Next!;
    }
}
