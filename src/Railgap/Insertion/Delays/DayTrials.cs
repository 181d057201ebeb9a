using MathNet.Numerics.Random;
using Railgap.Insertion.Timing;
using Railgap.Model;

namespace Railgap.Insertion.Delays;

/// <summary>Tries the extra trains on many days, side by side on all threads.</summary>
internal static class DayTrials
{
    public static DelayStudy Recorded(StationPlanner station, InsertionProblem problem)
    {
        TrainPlanner[] extras = [.. problem.Trains.Select(station.For)];
        return Summarise(problem, EachDay(station, problem.RecordedDays.Count, Try));

        TrialDay Try(int day)
        {
            EdgeCalendar calendar = station.Calendar(problem.RecordedDays[day].Occupancy);
            return new TrialDay(Insert(extras, calendar, _ => Duration.Zero), []);
        }
    }

    public static DelayStudy Simulated(
        StationPlanner station,
        InsertionProblem problem,
        IReadOnlyList<Occupation> timetable
    )
    {
        TrainPlanner[] extras = [.. problem.Trains.Select(station.For)];
        var delayed = new DelayedTimetable(station, problem.BaseTrains, timetable);
        // A recorded shunting move is late because trains were, which the simulation works out for itself.
        List<ExtraTrain> toFit = [.. problem.BaseTrains.Where(train => train.Delay is null && !train.IsShunting)];
        var fitted = DelayModel.Fit(toFit, timetable, problem.RecordedDays);
        DelayDistribution? DelayOf(ExtraTrain train) => train.Delay ?? fitted.GetValueOrDefault(train.Id);
        DelayDistribution?[] distributions = [.. problem.BaseTrains.Select(DelayOf)];

        List<TrialDay> days = EachDay(station, station.Options.Runs, day =>
        {
            // Each day has a stream of its own, so it does not matter which thread runs it.
            var random = new Xoshiro256StarStar(unchecked(station.Options.Seed * 1_000_003 + day), threadSafe: false);
            List<int> failed = [];
            EdgeCalendar calendar = delayed.Run(Array.ConvertAll(distributions, delay => delay.Draw(random)), failed);
            return new TrialDay(Insert(extras, calendar, train => train.Delay.Draw(random)), failed);
        });
        var breakers = days.SelectMany(day => day.Failed)
            .CountBy(train => train)
            .OrderByDescending(train => train.Value)
            .ThenBy(train => train.Key)
            .Select(train => (problem.BaseTrains[train.Key].Id, Estimates.ShareOf(train.Value, days.Count)));
        var mayBeLate = problem.BaseTrains.Concat(problem.Trains).Where(train => DelayOf(train) is not null);
        return Summarise(problem, days) with
        {
            BaseHolds = Estimates.ShareOf(days.Count(day => day.Failed.Count == 0), days.Count),
            Breakers = [.. breakers],
            Distributions = [.. mayBeLate.Select(train => (train.Id, DelayOf(train)!, train.Delay is null))],
        };
    }

    private static Time?[] Insert(TrainPlanner[] extras, EdgeCalendar calendar, Func<ExtraTrain, Duration> delay) =>
        Array.ConvertAll(extras, planner =>
        {
            if (planner.Best(calendar, planner.Arrival(delay(planner.Train))).Plan is not { } plan)
                return (Time?)null;
            calendar.Occupy(plan);
            return new Time(plan.Exit);
        });

    /// <summary>
    /// Days are handed out in order, so a stopped run keeps an unbroken first part and not just the quick days.
    /// </summary>
    private static List<TrialDay> EachDay(StationPlanner station, int count, Func<int, TrialDay> run)
    {
        var days = new TrialDay?[count];
        int lastTaken = -1;
        int threads = station.Options.Threads;
        Parallel.For(0, threads, new ParallelOptions { MaxDegreeOfParallelism = threads }, _ => Work());
        return [.. days.TakeWhile(day => day is not null).OfType<TrialDay>()];

        void Work()
        {
            try
            {
                for (int day = TakeDay(); day < count && !station.Cancellation.IsCancellationRequested; day = TakeDay())
                    days[day] = run(day);
            }
            catch (OperationCanceledException)
            {
                // The unfinished day stays null and ends the list.
            }
        }

        int TakeDay() => Interlocked.Increment(ref lastTaken);
    }

    private static DelayStudy Summarise(InsertionProblem problem, List<TrialDay> days)
    {
        return new DelayStudy(days.Count, [.. problem.Trains.Select(Reliability)]);

        TrainReliability Reliability(ExtraTrain train, int index)
        {
            Time?[] exits = [.. days.Select(day => day.Exits[index])];
            Share fits = Estimates.ShareOf(exits.Count(exit => exit is not null), days.Count);
            return new TrainReliability(train.Id, fits, exits, Estimates.Quantiles(exits.OfType<Time>()));
        }
    }

    private sealed record TrialDay(Time?[] Exits, List<int> Failed);
}
