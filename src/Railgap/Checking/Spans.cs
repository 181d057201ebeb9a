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
        public bool CouldMeet(Leg leg) => closure.IsOn(leg.Section.Id) && closure.CanBeUnderWay(leg.Span);
    }
}
