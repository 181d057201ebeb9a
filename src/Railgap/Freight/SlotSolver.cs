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
    /// <summary>
    /// Lays through paths along each line, then along each stretch between junctions, and then fills what is left of
    /// each section.
    /// </summary>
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
        var onLines = options.Lines.SelectMany(line => line.Zip(line.Skip(1), (a, b) => network.Between(a, b)!));
        List<Section> sections = [.. options.Lines.Count == 0 ? network.Sections : onLines.Distinct()];

        var layer = new SlotLayer(problem, options, sections);
        List<Section> timed = sections.FindAll(section => TimedDirections(section).Any());
        var singleSections = timed.Select(section => new[] { section.From, section.To });
        foreach (IReadOnlyList<string> line in options.Lines.Concat(Stretches(timed)).Concat(singleSections))
            layer.Fill(line, cancellation);

        List<Slot> laid = [.. Named(layer.Slots, problem.Taken)];
        List<Slot> slots = [.. problem.Taken, .. laid];
        PlanGuard.Ensure(SlotChecker.Check(problem.Timetable, slots));
        PlanGuard.Ensure(FreightChecker.ClosedSlots(laid, problem.Closures, network));
        progress?.Report(new SearchProgress(clock.Elapsed, null, null));

        string whyNone =
            timed.Count == 0
                ? "No section has a running time."
                : $"No gap from {options.Period} is long enough for a freight train.";
        var byDirection = slots.ToLookup(slot => (slot.From, slot.To));
        return new SlotResult
        {
            Status = laid.Count > 0 ? Status.Feasible : Status.Infeasible,
            Reasons = laid.Count > 0 ? [] : [whyNone],
            Slots = slots,
            Sections = [.. sections.SelectMany(TimedDirections, UseOf)],
            Untimed = [.. sections.Where(section => TimedDirections(section).Count() < 2).Select(s => s.Id)],
            SolveTime = clock.Elapsed,
        };

        IEnumerable<(string From, string To)> TimedDirections(Section section)
        {
            (string From, string To)[] both = [(section.From, section.To), (section.To, section.From)];
            return both.Where(direction => layer.CanLay(direction.From, direction.To));
        }

        SectionUse UseOf(Section section, (string From, string To) direction)
        {
            int count = byDirection[direction].Count();
            int taken = byDirection[direction].Count(slot => slot.TakenBy is not null);
            return new SectionUse(section.Id, direction.From, direction.To, count, taken, Closed: 0);
        }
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
        {
            Require.That(
                network.Between(way.From, way.To) is not null && run > Duration.Zero,
                $"The running time from '{way.From}' to '{way.To}' needs a section and must be above zero."
            );
        }
        foreach (IReadOnlyList<string> line in options.Lines)
        {
            bool isJoined = line.Count > 1 && line.Zip(line.Skip(1), network.Between).All(step => step is not null);
            Require.That(
                isJoined && line.Distinct().Count() == line.Count,
                $"The line {string.Join(", ", line)} must lead along sections, and to no station twice."
            );
        }
    }

    /// <summary>The runs of sections that have no junction within them.</summary>
    private static IEnumerable<IReadOnlyList<string>> Stretches(List<Section> sections)
    {
        var sectionsAt = sections
            .SelectMany(section => new[] { section.From, section.To }, (section, station) => (section, station))
            .ToLookup(end => end.station, end => end.section);
        HashSet<Section> done = [];
        foreach (Section section in sections.Where(done.Add))
        {
            List<string> line = [section.From, section.To];
            for (int end = 0; end < 2; end++)
            {
                while (Continuation(line) is { } next)
                {
                    done.Add(next);
                    line.Add(next.OtherEnd(line[^1]));
                }
                line.Reverse();
            }
            yield return line;
        }

        bool IsLeft(Section section) => !done.Contains(section);

        Section? Continuation(List<string> line)
        {
            string last = line[^1];
            Section? next = sectionsAt[last].Count() == 2 ? sectionsAt[last].FirstOrDefault(IsLeft) : null;
            bool closesLoop = next?.OtherEnd(last) == line[0];
            return closesLoop ? null : next;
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
