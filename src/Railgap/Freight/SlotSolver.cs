using System.Diagnostics;
using System.Globalization;
using Railgap.Checking;
using Railgap.Freight.Laying;
using Railgap.Model;
using Railgap.Solving;

namespace Railgap.Freight;

/// <summary>Builds a catalogue of slots from the spare capacity of a timetable.</summary>
public static class SlotSolver
{
    /// <summary>Lays through paths along each line, then along each stretch between junctions, then fills what is left of each section.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SlotResult Solve(
        SlotProblem problem,
        SlotOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new SlotOptions();
        var clock = Stopwatch.StartNew();
        Network network = problem.Timetable.Network;
        Validate(problem, options);
        List<Section> sections =
            options.Lines.Count == 0
                ? [.. network.Sections]
                :
                [
                    .. options
                        .Lines.SelectMany(line => line.Zip(line.Skip(1), (a, b) => network.Between(a, b)!))
                        .Distinct(),
                ];
        var spare = new SpareTime(problem, options, sections);
        var timed = sections.FindAll(section =>
            spare.Way(section.From, section.To) is not null || spare.Way(section.To, section.From) is not null
        );
        var layer = new PathLayer(spare);
        foreach (
            var line in options
                .Lines.Concat(Stretches(timed))
                .Concat(timed.Select(section => (string[])[section.From, section.To]))
        )
            layer.Fill(line, cancellation);

        List<Slot> slots = [.. problem.Taken, .. Named(layer.Slots, problem.Taken)];
        PlanGuard.Ensure(
            SlotChecker
                .Check(problem.Timetable, slots)
                .Concat(FreightChecker.ClosedSlots(slots.Skip(problem.Taken.Count), problem.Closures, network))
        );
        progress?.Report(new SearchProgress(clock.Elapsed, null, null));
        var byWay = slots.ToLookup(slot => (slot.From, slot.To));
        return new SlotResult
        {
            Status = layer.Slots.Count > 0 ? Status.Feasible : Status.Infeasible,
            Reasons =
                layer.Slots.Count > 0
                    ? []
                    :
                    [
                        timed.Count == 0
                            ? "No section has a running time."
                            : $"No gap from {options.Period} is long enough for a freight train.",
                    ],
            Slots = slots,
            Sections =
            [
                .. from section in sections
                from way in new[] { (section.From, section.To), (From: section.To, To: section.From) }
                where spare.Way(way.From, way.To) is not null
                select new SectionUse(
                    section.Id,
                    way.From,
                    way.To,
                    byWay[way].Count(),
                    byWay[way].Count(slot => slot.TakenBy is not null),
                    Closed: 0
                ),
            ],
            Untimed =
            [
                .. sections
                    .Where(section =>
                        spare.Way(section.From, section.To) is null || spare.Way(section.To, section.From) is null
                    )
                    .Select(section => section.Id),
            ],
            SolveTime = clock.Elapsed,
        };
    }

    private static void Validate(SlotProblem problem, SlotOptions options)
    {
        Network network = problem.Timetable.Network;
        Closure.Validate(problem.Closures, network);
        Require.That(
            options.Margin >= Duration.Zero && options.Period.Start >= Time.Zero,
            $"Neither the margin nor the period's start may be negative."
        );
        Require.That(
            problem.Taken.All(slot => slot.TakenBy is { } train && problem.Timetable.HasTrain(train)),
            $"A taken slot must name a train of the timetable."
        );
        foreach (var (way, run) in problem.RunningTimes)
            Require.That(
                network.Between(way.From, way.To) is not null && run > Duration.Zero,
                $"The running time from '{way.From}' to '{way.To}' needs a section and must be above zero."
            );
        foreach (var line in options.Lines)
            Require.That(
                line.Count > 1
                    && line.Distinct().Count() == line.Count
                    && line.Zip(line.Skip(1), network.Between).All(section => section is not null),
                $"The line {string.Join(", ", line)} must lead along sections, and to no station twice."
            );
    }

    /// <summary>The runs of sections that have no junction within them.</summary>
    private static IEnumerable<IReadOnlyList<string>> Stretches(List<Section> sections)
    {
        var meeting = sections
            .SelectMany(section =>
                new[] { (Station: section.From, Section: section), (Station: section.To, Section: section) }
            )
            .ToLookup(end => end.Station, end => end.Section);
        HashSet<Section> done = [];
        foreach (Section section in sections.Where(done.Add))
        {
            List<string> line = [section.From, section.To];
            for (int end = 0; end < 2; end++, line.Reverse())
            {
                while (
                    meeting[line[^1]].Count() == 2
                    && meeting[line[^1]].FirstOrDefault(next => !done.Contains(next)) is { } next
                    && next.OtherEnd(line[^1]) != line[0]
                )
                {
                    done.Add(next);
                    line.Add(next.OtherEnd(line[^1]));
                }
            }
            yield return line;
        }
    }

    private static IEnumerable<Slot> Named(List<Slot> slots, IReadOnlyList<Slot> taken)
    {
        HashSet<string> inUse = [.. taken.Select(slot => slot.Id)];
        int digits = (slots.Count + taken.Count).ToString(CultureInfo.InvariantCulture).Length;
        var names = Enumerable
            .Range(1, slots.Count + taken.Count)
            .Select(number => "S" + number.ToString(CultureInfo.InvariantCulture).PadLeft(digits, '0'))
            .Where(name => !inUse.Contains(name));
        return slots.OrderBy(slot => slot.Departure.Milliseconds).Zip(names, (slot, name) => slot with { Id = name });
    }
}
