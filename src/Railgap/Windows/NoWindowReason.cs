using Railgap.Model;

namespace Railgap.Windows;

/// <summary>Says why there is no window.</summary>
internal static class NoWindowReason
{
    public static string Of(WindowProblem problem, WindowOptions options)
    {
        string needed = TimeNeeded(options);
        if (options.Shortest > options.Longest)
        {
            return options.Longest == options.Period.Length
                ? $"The period, {options.Period}, is too short for {needed}."
                : $"A window of {needed} would run into its own repeat after {options.Longest}.";
        }

        var sweep = new WindowSweep(problem, options, WindowCost.Occupations);
        if (options.Duration is null)
        {
            return sweep.LongestFree() is { } free
                ? $"The longest free time, {free.Span}, is too short for {needed}."
                : $"The track is never free from {options.Period}.";
        }
        if (sweep.LongestAllowed() is not { } gap)
            return $"Protected trains or other works hold the track all the time from {options.Period}.";

        string obstacles = problem.Barred.Count == 0 ? "protected trains" : "protected trains and other works";
        List<string> trains = ProtectedTrainsAround(sweep.Timeline.Describe(gap, 0), problem);
        string bounds = trains.Count > 0 ? $", bounded by {Words.List(trains)}" : "";
        return $"The longest time clear of {obstacles} is {gap}{bounds}. That is too short for {needed}.";
    }

    private static string TimeNeeded(WindowOptions options)
    {
        Duration margins = options.SetUp + options.HandBack;
        if (options.Duration is not { } work)
            return $"{margins} of set-up and hand-back and some work";
        return margins == Duration.Zero ? $"{work}" : $"{work + margins} with set-up and hand-back";
    }

    private static List<string> ProtectedTrainsAround(Window window, WindowProblem problem)
    {
        var trains = window.Before.Concat(window.After).Select(occupation => occupation.Train).OfType<string>();
        return [.. trains.Where(problem.Protected.Contains).Distinct()];
    }
}
