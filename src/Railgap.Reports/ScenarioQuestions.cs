using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Freight;
using Railgap.Insertion;
using Railgap.Model;
using Railgap.Reports.Answers;
using Railgap.Rescheduling;
using Railgap.SingleTrack;
using Railgap.Solving;
using Railgap.Windows;

namespace Railgap.Reports;

/// <summary>
/// Asks a scenario a question: reads its problem from the tables, solves it and gives the answer in every form. Each
/// method throws <see cref="InputException"/> if a table is missing or faulty.
/// </summary>
public static class ScenarioQuestions
{
    /// <summary>Places the closures and revises the timetable. A result's earlier plan is built upon.</summary>
    /// <param name="scenario">The tables.</param>
    /// <param name="works">Closures besides those in the scenario's table.</param>
    /// <param name="options">The search's limits.</param>
    /// <param name="progress">Is told of each better plan.</param>
    /// <param name="cancellation">Ends the search with the best plan so far.</param>
    public static Answer<RescheduleResult> Reschedule(
        this Scenario scenario,
        IEnumerable<Closure>? works = null,
        RescheduleOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var input = new RescheduleTables(scenario);
        RescheduleProblem tabled = input.Problem;
        var added = (works ?? []).Select(AtSameClockTime);
        RescheduleProblem problem = tabled.With(tabled.Timetable.Trains, [.. tabled.Closures, .. added]);
        RescheduleProblem toSolve = input.Earlier?.ToSolve(problem) ?? problem;
        return scenario.Ask(
            "reschedule",
            options?.Seed ?? 0,
            () => RescheduleSolver.Solve(toSolve, options, progress, cancellation),
            result => Outcomes.Of(input, problem, result)
        );

        Closure AtSameClockTime(Closure closure)
        {
            var starts = new Interval(closure.EarliestStart, closure.LatestStart);
            var repeats = closure.ExactRepeats ?? CalendarTable.Read(scenario)?.ExactRepeats(starts, closure.Days);
            return closure with { ExactRepeats = repeats };
        }
    }

    /// <summary>Finds when track can be closed, and which trains that affects.</summary>
    /// <param name="scenario">The tables.</param>
    /// <param name="close">Edges, sections, or ways such as <c>A..B</c>.</param>
    /// <param name="track">The one track of each section to close; null for all.</param>
    /// <param name="options">The period, the least duration and what to minimise.</param>
    /// <param name="cancellation">Ends the search.</param>
    public static Answer<WindowResult> FindWindow(
        this Scenario scenario,
        IEnumerable<string> close,
        int? track = null,
        WindowOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var site = new Worksite(scenario, nameof(close), close, track);
        WindowOptions asked = options ?? new WindowOptions();
        if (asked.Cycle is null && CalendarTable.Read(scenario) is { } calendar)
        {
            var start = new Interval(asked.Period.Start, asked.Period.Start);
            asked = asked with { ExactRepeats = calendar.ExactRepeats(start, asked.Days) };
        }
        var times = new WindowTimes(Nights.Of(scenario), IsNightly: asked.Days.Count > 1);
        bool repeatsImport = asked.Cycle is not null && times.Nights.Days is not null;
        WindowProblem problem = repeatsImport ? site.Problem.WithoutEarlierRuns(asked.Cycle!.Value) : site.Problem;
        return scenario.Ask(
            "window",
            seed: null,
            () => WindowSolver.Solve(problem, asked, cancellation: cancellation),
            result => Outcomes.Of(scenario, site, result, times, isWholePeriod: options is null)
        );
    }

    /// <summary>Fits the extra trains through the scenario's station.</summary>
    public static Answer<InsertionResult> InsertTrains(
        this Scenario scenario,
        InsertionOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        InsertionProblem problem = scenario.ReadInsertionProblem();
        InsertionOptions asked = options ?? new InsertionOptions();
        return scenario.Ask(
            "insert",
            asked.Seed,
            () => InsertionSolver.Solve(problem, asked, progress, cancellation),
            result => Outcomes.Of(scenario, problem, asked, result)
        );
    }

    /// <summary>Lays a catalogue of freight slots in the timetable's spare capacity.</summary>
    public static Answer<SlotResult> LaySlots(
        this Scenario scenario,
        SlotOptions options,
        CancellationToken cancellation = default
    )
    {
        SlotProblem problem = scenario.ReadSlotProblem();
        return scenario.Ask(
            "slots",
            seed: null,
            () => SlotSolver.Solve(problem, options, cancellation: cancellation),
            result => Outcomes.Of(scenario, problem, options, result)
        );
    }

    /// <summary>Routes the requested freight trains over the catalogue of slots.</summary>
    public static Answer<FreightResult> RouteFreight(
        this Scenario scenario,
        FreightOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        FreightProblem problem = scenario.ReadFreightProblem();
        return scenario.Ask(
            "freight",
            options?.Seed ?? 0,
            () => FreightSolver.Solve(problem, options, progress, cancellation),
            result => Outcomes.Of(scenario, problem, result)
        );
    }

    /// <summary>Orders the queue at a single track, on a line with these times.</summary>
    /// <exception cref="ArgumentException">The headway is not below the running time of each part.</exception>
    public static Answer<SingleTrackResult> OrderQueue(
        this Scenario scenario,
        Duration run,
        Duration headway,
        Duration? sidingAt = null,
        SingleTrackOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        SingleTrackProblem problem = scenario.ReadSingleTrackProblem(run, headway, sidingAt);
        return scenario.Ask(
            "single-track",
            seed: null,
            () => SingleTrackSolver.Solve(problem, options, cancellation: cancellation),
            result => Outcomes.Of(scenario, options ?? new SingleTrackOptions(), result)
        );
    }

    /// <summary>The solver runs within the presentation, so that its reasons have dated times too.</summary>
    private static Answer<TResult> Ask<TResult>(
        this Scenario scenario,
        string question,
        int? seed,
        Func<TResult> solve,
        Func<TResult, Outcome> describe
    )
        where TResult : Result
    {
        TResult? result = null;
        var provenance = new Provenance(question, Options: [], seed);
        Outcome outcome = Presentation.Of(scenario, provenance, () => describe(result = solve()));
        return new Answer<TResult>(scenario, question, result!, outcome);
    }
}
