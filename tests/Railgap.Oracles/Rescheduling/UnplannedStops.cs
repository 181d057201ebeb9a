using Google.OrTools.Sat;
using Railgap.Model;
using static Railgap.Oracles.Rescheduling.DayModel;

namespace Railgap.Oracles.Rescheduling;

/// <summary>Where a train is to pass, it either passes, or stands at least a second and loses time.</summary>
internal sealed class UnplannedStops
{
    private readonly DayModel _day;
    private readonly Dictionary<Halt, BoolVar> _stands = [];

    public UnplannedStops(DayModel day)
    {
        _day = day;
        foreach (Halt halt in day.Halts.Where(halt => halt.Train.Braking + halt.Train.Starting > Duration.Zero))
        {
            if (halt.Planned is { } call && (call.Stops || call.Departure > call.Arrival))
                continue;
            BoolVar stands = day.Implying(halt.Dwell >= 1, halt.Arrives == 1, halt.Leaves == 1);
            day.Model.Add(halt.Dwell == 0).OnlyEnforceIf([stands.Not(), halt.Arrives, halt.Leaves]);
            _stands[halt] = stands;
        }
    }

    /// <summary>Coupled trains start and brake as the slowest of those that stop.</summary>
    public LinearExpr Loss(Hop hop) =>
        _day.Largest(hop.Formation.Select(mate => IfStanding(mate.From, mate.Train.Starting)))
        + _day.Largest(hop.Formation.Select(mate => IfStanding(mate.To, mate.Train.Braking)));

    private LinearExpr IfStanding(Halt halt, Duration loss) =>
        _stands.TryGetValue(halt, out BoolVar? stands) ? stands * Seconds(loss) : LinearExpr.Constant(0);
}
