using Railgap.Model;

namespace Railgap.Checking;

/// <summary>Coupled trains run a leg together or not at all.</summary>
internal static class CouplingRule
{
    public static IEnumerable<Conflict> Check(RevisedTimetable revised)
    {
        Timetable planned = revised.Planned;
        foreach (Leg leg in planned.Legs())
        {
            if (planned.Partner(leg) is not { } partner || Movement(leg) == Movement(partner))
                continue;
            string message =
                $"{leg.Train.Label} and {partner.Train.Label} are coupled over {planned.Network.Label(leg.Section)}, "
                + "but no longer run there together.";
            yield return new Conflict("coupling", leg.Section.Id, [leg.Train.Id, partner.Train.Id], leg.Span, message);
        }

        (Time, Time, int?)? Movement(Leg leg) => revised.Movement(planned.TrainIndex(leg.Train.Id), leg.Index);
    }
}
