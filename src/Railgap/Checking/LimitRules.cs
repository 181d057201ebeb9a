using Railgap.Model;

namespace Railgap.Checking;

/// <summary>The rules on how far one train may depart from its plan.</summary>
internal static class LimitRules
{
    public const string Impossible = "impossible";

    public static List<Conflict> Check(RevisedTimetable revised, int index, IReadOnlyList<Closure> closures)
    {
        Timetable planned = revised.Planned;
        Train train = planned.Trains[index];
        var rows = revised.Calls[index];
        List<Conflict> found = [];
        foreach (var (first, last) in revised.Parts(index))
        {
            for (int i = first; i <= last; i++)
            {
                CheckCall(train.Calls[i], rows[i], i == first, i == rows.Count - 1 && !train.HasLastDeparture);
                if (i < last)
                    CheckLeg(planned.Leg(train, i), rows[i], rows[i + 1]);
            }
            Duration extension = revised.Shift(index, last) - revised.Shift(index, first);
            if (first == 0 && last == rows.Count - 1 && extension > train.MaxExtension)
                Add(
                    "extension",
                    train.Calls[last].Station,
                    rows[0].Departure,
                    rows[last].Departure,
                    $"takes {extension} longer than planned; max_extension is {train.MaxExtension}"
                );
        }
        return found;

        void CheckCall(Call call, RevisedCall row, bool starts, bool endsOnArrival)
        {
            string at = planned.Network.Station(call.Station).Label;
            Duration dwell = row.Departure - row.Arrival,
                late = row.Departure - call.Departure,
                arrivesLate = row.Arrival - call.Arrival;
            if (row.Arrival < Time.Zero || dwell < Duration.Zero)
                Add(
                    Impossible,
                    call.Station,
                    row.Arrival,
                    row.Departure,
                    $"arrives at {at} at {row.Arrival} and leaves at {row.Departure}"
                );
            else if (starts || endsOnArrival ? dwell != call.Dwell : dwell < (call.MinDwell ?? call.Dwell))
                Add(
                    "dwell",
                    call.Station,
                    row.Arrival,
                    row.Departure,
                    $"stands {dwell} at {at}, but must stand {(starts || endsOnArrival ? call.Dwell : $"at least {call.MinDwell ?? call.Dwell}")}"
                );
            else if (!starts && !endsOnArrival && dwell > call.MaxDwell)
                Add(
                    "dwell",
                    call.Station,
                    row.Arrival,
                    row.Departure,
                    $"stands {dwell} at {at}; max_dwell is {call.MaxDwell}"
                );

            if (-late > call.MaxEarly)
                Add(
                    "early",
                    call.Station,
                    row.Departure,
                    call.Departure,
                    $"leaves {at} at {row.Departure}, {-late} early; max_early is {call.MaxEarly}"
                );
            if (late > call.MaxLate)
                Add(
                    "late",
                    call.Station,
                    call.Departure,
                    row.Departure,
                    $"leaves {at} at {row.Departure}, {late} late; max_late is {call.MaxLate}"
                );
            if (-arrivesLate > call.ArrivalMaxEarly)
                Add(
                    "early",
                    call.Station,
                    row.Arrival,
                    call.Arrival,
                    $"reaches {at} at {row.Arrival}, {-arrivesLate} early; arrival_max_early is {call.ArrivalMaxEarly}"
                );
            if (arrivesLate > call.ArrivalMaxLate)
                Add(
                    "late",
                    call.Station,
                    call.Arrival,
                    row.Arrival,
                    $"reaches {at} at {row.Arrival}, {arrivesLate} late; arrival_max_late is {call.ArrivalMaxLate}"
                );
        }

        void CheckLeg(Leg leg, RevisedCall from, RevisedCall to)
        {
            Duration run = to.Arrival - from.Departure;
            if (run < Duration.Zero || from.Track < 1 || from.Track > leg.Section.Tracks)
            {
                Add(
                    Impossible,
                    leg.Section.Id,
                    from.Departure,
                    to.Arrival,
                    $"runs from {from.Departure} to {to.Arrival} on track {from.Track} of {planned.Network.Label(leg.Section)}"
                );
                return;
            }
            var span = new Interval(from.Departure, to.Arrival);
            List<Closure> here =
            [
                .. closures.Where(closure => closure.Tracks.Any(track => track.Section == leg.Section.Id)),
            ];
            Duration extra = here.Where(closure =>
                    closure.IsFixed && closure.Spans(closure.EarliestStart).Any(span.Overlaps)
                )
                .Select(closure => closure.ExtraRun)
                .DefaultIfEmpty()
                .Max();
            Duration most = leg.Span.Length + extra,
                least = (leg.From.MinRun ?? leg.Span.Length) + extra;
            if (run < least || run > most)
            {
                Add(
                    extra > Duration.Zero ? "speed-restriction" : "running-time",
                    leg.Section.Id,
                    span.Start,
                    span.End,
                    $"takes {run} over {planned.Network.Label(leg.Section)} ({span}), but needs {(least == most ? most : $"{least} to {most}")}"
                );
            }
            if (from.Track != leg.Track && here.Count == 0)
                Add(
                    "track",
                    leg.Section.Id,
                    span.Start,
                    span.End,
                    $"moves from track {leg.Track} to {from.Track} of {planned.Network.Label(leg.Section)} ({span}), where there are no works"
                );
        }

        void Add(string rule, string place, Time a, Time b, string fault) =>
            found.Add(
                new Conflict(
                    rule,
                    place,
                    [train.Id],
                    new Interval(Time.Min(a, b), Time.Max(a, b)),
                    $"{train.Label} {fault}."
                )
            );
    }
}
