using Railgap.Model;

namespace Railgap.Inference.Operating;

/// <summary>Gives each section the longest usual margin that its opposing trains keep.</summary>
internal static class SectionMargins
{
    private readonly record struct TrackUse(int Track, long Entry, long Exit, bool Forward);

    public static List<Section> Choose(Timetable timetable, KnownLayout known, InferenceParameters parameters)
    {
        var uses = new Dictionary<Section, List<TrackUse>>(ReferenceEqualityComparer.Instance);
        foreach (Section section in timetable.Network.Sections)
            uses[section] = [];
        foreach (Leg leg in timetable.Legs())
        {
            var (entry, exit) = (leg.From.Departure.Milliseconds, leg.To.Arrival.Milliseconds);
            uses[leg.Section].Add(new TrackUse(leg.Track, entry, exit, leg.Forward));
        }
        HashSet<string> own = [.. known.Sections.Where(each => each.HasMargin).Select(each => each.Section.Id)];
        return [.. timetable.Network.Sections.Select(section => own.Contains(section.Id) ? section : Choose(section))];

        Section Choose(Section section)
        {
            Duration closest = ClosestOpposing(uses[section]);
            var usual = parameters.Margins.Select(seconds => Duration.FromSeconds(seconds));
            return section with { Margin = usual.FirstOrDefault(margin => margin <= closest) };
        }
    }

    /// <summary>The least time from a train leaving a track to an opposing one entering it.</summary>
    private static Duration ClosestOpposing(List<TrackUse> uses)
    {
        uses.Sort((a, b) => a.Track != b.Track ? a.Track.CompareTo(b.Track) : a.Entry.CompareTo(b.Entry));
        long closest = long.MaxValue;
        // Along one track, the direction changes between neighbours in this order, and nobody overtakes.
        for (int i = 1; i < uses.Count; i++)
        {
            if (uses[i].Track == uses[i - 1].Track && uses[i].Forward != uses[i - 1].Forward)
                closest = Math.Min(closest, uses[i].Entry - uses[i - 1].Exit);
        }
        return new Duration(closest);
    }
}
