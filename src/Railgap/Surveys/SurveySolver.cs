using System.Diagnostics;
using Railgap.Checking;
using Railgap.Model;
using Railgap.Solving;
using Railgap.Windows;

namespace Railgap.Surveys;

/// <summary>Finds, for every section and track, the cheapest window and the capacity that the timetable uses.</summary>
public static class SurveySolver
{
    /// <summary>Every window is proven to affect the fewest trains, so the result is optimal.</summary>
    /// <exception cref="ArgumentException">
    /// The window does not fit the period, or a length is not above zero.
    /// </exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static SurveyResult Solve(
        Timetable timetable,
        SurveyOptions? options = null,
        IProgress<SearchProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        var clock = Stopwatch.StartNew();
        options ??= new SurveyOptions();
        var wanted = new WindowOptions
        {
            Duration = options.Duration,
            Period = options.Period,
            Cycle = options.Cycle,
        };
        Require.That(
            options.Duration > Duration.Zero && options.Duration <= wanted.Longest && options.Peak > Duration.Zero,
            $"The window must fit into the period, and both it and the peak must be longer than zero."
        );

        var capacity = CapacityByTrack(timetable, options);
        var legs = timetable.Legs().ToLookup(leg => leg.Section.Id);
        var all = timetable.Network.Sections.AsParallel().AsOrdered().WithCancellation(cancellation);
        List<SectionSurvey> sections = [.. all.Select(Survey)];
        progress?.Report(new SearchProgress(clock.Elapsed, null, null));
        return new SurveyResult(timetable, options)
        {
            Status = Status.Optimal,
            Sections = sections,
            SolveTime = clock.Elapsed,
        };

        SectionSurvey Survey(Section section)
        {
            Window whole = CheapestWindow(legs[section.Id]);
            List<TrackSurvey> tracks = [];
            for (int track = 1; track <= section.Tracks; track++)
            {
                var onTrack = legs[section.Id].Where(leg => leg.Track == track);
                Window window = section.Tracks == 1 ? whole : CheapestWindow(onTrack);
                tracks.Add(new TrackSurvey(track, window, capacity[(section.Id, track)]));
            }
            return new SectionSurvey(section, whole, tracks);
        }

        Window CheapestWindow(IEnumerable<Leg> traffic)
        {
            var occupations = traffic.Select(leg => new Occupation(leg.Section.Id, leg.Span, leg.Train.Id));
            var problem = new WindowProblem(occupations);
            if (options.Cycle is { } cycle)
                problem = problem.WithoutEarlierRuns(cycle);
            return WindowSolver.Solve(problem, wanted, cancellation: cancellation).Window!;
        }
    }

    private static Dictionary<(string Section, int Track), CapacityUse> CapacityByTrack(
        Timetable timetable,
        SurveyOptions options
    )
    {
        var uses =
            from stretch in SurveyedTrack.Of(timetable).ToList().AsParallel()
            let use = Measure(stretch, options)
            from part in stretch.Tracks
            select (Key: (part.Section.Id, part.Track), Use: use);
        return uses.ToDictionary(track => track.Key, track => track.Use);
    }

    private static CapacityUse Measure(SurveyedTrack stretch, SurveyOptions options)
    {
        var compression = new Compression(stretch, options.Period);
        PlanGuard.Ensure(CompressionChecker.Check(compression));
        var peak = compression.Busiest(options.Peak);
        return new CapacityUse
        {
            Stretch = [.. stretch.Tracks.Select(part => part.Section.Id)],
            Trains = compression.Transits.Count,
            Occupied = compression.Occupied,
            Share = (double)compression.Occupied.Milliseconds / options.Period.Length.Milliseconds,
            Peak = peak?.Span,
            PeakShare = (double)(peak?.Used.Milliseconds ?? 0) / options.Peak.Milliseconds,
        };
    }
}
