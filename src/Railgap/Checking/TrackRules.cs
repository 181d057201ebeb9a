using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules for two trains on one track of a section.</summary>
internal static class TrackRules
{
    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings)
    {
        foreach (var track in timetable.Legs().GroupBy(leg => (leg.Section.Id, leg.Track)))
        {
            Leg[] legs = [.. track.OrderBy(leg => leg.Span.Start).ThenBy(leg => leg.Span.End)];
            Duration headway = legs[0].Section.Headway ?? Duration.Zero;
            for (int i = 0; i < legs.Length; i++)
            {
                for (int j = i + 1; j < legs.Length && legs[j].Span.Start <= legs[i].Span.End + headway; j++)
                {
                    if (
                        legs[i].Train.Id == legs[j].Train.Id
                        || couplings.Movement(legs[i]) == couplings.Movement(legs[j])
                    )
                        continue;
                    if (Judge(timetable.Network, legs[i], legs[j]) is { } conflict)
                        yield return conflict;
                }
            }
        }
    }

    private static Conflict? Judge(Network network, Leg first, Leg second)
    {
        var (a, b) = (first.Span, second.Span);
        if (first.Forward == second.Forward && first.Section.Headway is { } headway)
        {
            return b.Start - a.Start >= headway && b.End - a.End >= headway
                ? null
                : Report(
                    "headway",
                    new Interval(a.Start, Time.Max(a.End, b.End)),
                    b.End < a.End ? "change places" : $"follow closer than the headway of {headway}"
                );
        }
        if (!a.Overlaps(b))
            return null;
        var both = new Interval(b.Start, Time.Min(a.End, b.End));
        return first.Forward == second.Forward
            ? Report("following", both, "are in the section together")
            : Report("opposing", both, "oppose each other");

        Conflict Report(string rule, Interval span, string fault) =>
            new(
                rule,
                first.Section.Id,
                [first.Train.Id, second.Train.Id],
                span,
                $"{first.Train.Label} ({a}) and {second.Train.Label} ({b}) {fault} on track {first.Track} of {network.Label(first.Section)}."
            );
    }
}
