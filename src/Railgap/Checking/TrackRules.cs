using System.Runtime.InteropServices;
using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules for two trains on one track of a section.</summary>
internal static class TrackRules
{
    public static IEnumerable<Conflict> Check(Timetable timetable, Couplings couplings)
    {
        foreach (var (section, legs) in LegsByTrack(timetable))
        {
            Duration reach = Duration.Max(section.Headway ?? Duration.Zero, section.Margin);
            for (int i = 0; i < legs.Length; i++)
            {
                Time clear = legs[i].Span.End + reach;
                for (int j = i + 1; j < legs.Length && legs[j].From.Departure <= clear; j++)
                {
                    if (Judge(timetable.Network, legs[i], legs[j], couplings) is { } conflict)
                        yield return conflict;
                }
            }
        }
    }

    /// <summary>The legs on each track, in order of time.</summary>
    private static IEnumerable<(Section Section, Leg[] Legs)> LegsByTrack(Timetable timetable)
    {
        var bySection = new Dictionary<Section, List<Leg>>(ReferenceEqualityComparer.Instance);
        foreach (Leg leg in timetable.Legs())
            (CollectionsMarshal.GetValueRefOrAddDefault(bySection, leg.Section, out _) ??= []).Add(leg);
        foreach (var (section, legs) in bySection)
        {
            for (int track = 1; track <= section.Tracks; track++)
            {
                var onTrack = legs.Where(leg => leg.Track == track);
                yield return (section, [.. onTrack.OrderBy(leg => leg.Span.Start).ThenBy(leg => leg.Span.End)]);
            }
        }
    }

    private static Conflict? Judge(Network network, Leg first, Leg second, Couplings couplings)
    {
        bool isCoupled = first.Span == second.Span && couplings.Movement(first) == couplings.Movement(second);
        if (first.Train.Id == second.Train.Id || isCoupled)
            return null;
        var (a, b) = (first.Span, second.Span);
        bool follows = first.Forward == second.Forward;
        if (follows && first.Section.Headway is { } headway)
        {
            if (b.Start - a.Start >= headway && b.End - a.End >= headway)
                return null;
            string fault = b.End < a.End ? "change places" : $"follow closer than the headway of {headway}";
            return Report("headway", new Interval(a.Start, Time.Max(a.End, b.End)), fault);
        }
        if (!a.Overlaps(b))
            return follows || couplings.ShareTrain(first, second) ? null : MarginRule.Judge(network, first, second);
        return follows
            ? Report("following", a.Intersect(b), "are in the section together")
            : Report("opposing", a.Intersect(b), "oppose each other");

        Conflict Report(string rule, Interval span, string fault)
        {
            string trains = $"{first.Train.Label} ({a}) and {second.Train.Label} ({b})";
            string message = $"{trains} {fault} on track {first.Track} of {network.Label(first.Section)}.";
            return new Conflict(rule, first.Section.Id, [first.Train.Id, second.Train.Id], span, message);
        }
    }
}
