using Railgap.Model;

namespace Railgap.Rescheduling.Graph;

/// <summary>A diversion as one train would take it, with events of its own at the inner stations.</summary>
/// <param name="Train">Who takes it.</param>
/// <param name="Diversion">As the problem offers it.</param>
/// <param name="LeavesAt">The call where the train leaves its route.</param>
/// <param name="RejoinsAt">The call where it is back.</param>
/// <param name="FirstEvent">The arrival at the first inner station.</param>
internal sealed record Detour(TrainEvents Train, Diversion Diversion, int LeavesAt, int RejoinsAt, int FirstEvent)
{
    /// <summary>The diversion in running order. Its stations are the detour's points, counted from 0.</summary>
    public Diversion Way { get; } = Diversion.From(Train.Train.Calls[LeavesAt].Station);

    public int LastPoint => Way.Stations.Count - 1;

    public int EventCount => 2 * (LastPoint - 1);

    /// <summary>The planned legs that it replaces, each by its departure.</summary>
    public IEnumerable<int> ReplacedLegs => Enumerable.Range(LeavesAt, RejoinsAt - LeavesAt).Select(Train.Departure);

    public int Arrival(int point) => point == LastPoint ? Train.Arrival(RejoinsAt) : FirstEvent + 2 * (point - 1);

    public int Departure(int point) => point == 0 ? Train.Departure(LeavesAt) : Arrival(point) + 1;
}
