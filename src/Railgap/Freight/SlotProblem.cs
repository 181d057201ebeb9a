using System.Collections.ObjectModel;
using Railgap.Model;

namespace Railgap.Freight;

/// <summary>A timetable whose spare capacity is to be offered as slots.</summary>
/// <param name="Timetable">The network and the trains that stay as they are.</param>
public sealed record SlotProblem(Timetable Timetable)
{
    /// <summary>
    /// The slots avoid the fixed ones. Those with a start window are placed later, with the freight trains.
    /// </summary>
    public IReadOnlyList<Closure> Closures { get; init; } = [];

    /// <summary>
    /// A freight train's time from one station to an adjacent one. It goes before <see cref="SlotOptions.Speed"/>.
    /// </summary>
    public IReadOnlyDictionary<(string From, string To), Duration> RunningTimes { get; init; } =
        ReadOnlyDictionary<(string, string), Duration>.Empty;

    /// <summary>Slots that timetabled trains have taken. They stay in the catalogue.</summary>
    public IReadOnlyList<Slot> Taken { get; init; } = [];
}
