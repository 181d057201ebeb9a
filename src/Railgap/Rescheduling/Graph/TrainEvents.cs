using Railgap.Model;

namespace Railgap.Rescheduling.Graph;

/// <summary>The numbers of one train's events: an arrival and a departure for each call.</summary>
internal sealed class TrainEvents(Train train, int index, int firstEvent)
{
    public Train Train => train;

    /// <summary>Its place in the timetable.</summary>
    public int Index => index;

    public int LastCall => train.Calls.Count - 1;

    public int EventCount => 2 * train.Calls.Count;

    /// <summary>The diversions that it may take.</summary>
    public List<Detour> Detours { get; } = [];

    public int Arrival(int call) => firstEvent + 2 * call;

    public bool IsArrival(int @event) =>
        @event >= firstEvent && @event <= Arrival(LastCall) && (@event - firstEvent) % 2 == 0;

    public int Departure(int call) => firstEvent + 2 * call + 1;
}
