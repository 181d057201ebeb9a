using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The times that the timetable's rules compare.</summary>
internal static class Spans
{
    extension(Interval span)
    {
        /// <summary>The time that it has in common with an interval that it overlaps.</summary>
        public Interval Intersect(Interval other) =>
            new(Time.Max(span.Start, other.Start), Time.Min(span.End, other.End));
    }

    extension(Closure closure)
    {
        /// <summary>When a fixed closure is under way.</summary>
        public IEnumerable<Interval> PlacedSpans => closure.Spans(closure.EarliestStart);

        /// <summary>Whether the leg is planned on one of its sections at a time when it could be under way.</summary>
        public bool CouldMeet(Leg leg)
        {
            if (!closure.IsOn(leg.Section.Id))
                return false;
            // A closure that has since been moved out of its window counts only where it is now.
            return
                closure.ChosenAmong is { } starts
                && starts.Start <= closure.EarliestStart
                && closure.LatestStart <= starts.End
                ? new Interval(starts.Start, starts.End + closure.Duration)
                    .Repeated(closure.Repeats)
                    .Any(leg.Span.Overlaps)
                : closure.CanBeUnderWay(leg.Span);
        }
    }
}
