using Railgap.Model;

namespace Railgap.Freight.Laying;

/// <summary>When a station has a track for one more train.</summary>
internal sealed class StationRoom
{
    private readonly int? _capacity;
    private readonly List<Interval> _holds = [];

    public StationRoom(int? capacity, Interval period, IEnumerable<Interval> holds)
    {
        _capacity = capacity;
        Free = new FreeTime(new Interval(period.Start, period.End + Occupancy.Clearance), []);
        foreach (Interval hold in holds)
            Hold(hold);
    }

    public FreeTime Free { get; }

    public void Hold(Interval span)
    {
        if (_capacity is not { } capacity)
            return;
        _holds.Add(span);
        var changes = _holds
            .Where(span.Overlaps)
            .SelectMany(hold => new[] { (At: hold.Start, By: 1), (At: hold.End, By: -1) })
            .Order()
            .ToList();
        for (int i = 0, held = 0; i + 1 < changes.Count; i++)
        {
            held += changes[i].By;
            if (held >= capacity)
                Free.Occupy(new Interval(changes[i].At, changes[i + 1].At));
        }
    }
}
