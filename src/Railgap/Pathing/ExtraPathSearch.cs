using Railgap.Freight;
using Railgap.Freight.Laying;
using Railgap.Model;

namespace Railgap.Pathing;

/// <summary>
/// Carries every moment at which the train can be at a station on to the next one, through the free time of the
/// station and of the section. It finds all departures at once and needs no grid of time.
/// </summary>
internal sealed class ExtraPathSearch
{
    private readonly Train _train;
    private readonly Network _network;
    private readonly ExtraPathOptions _options;
    private readonly Interval _departures;

    public ExtraPathSearch(ExtraPathProblem problem, ExtraPathOptions options, Interval departures)
    {
        (_train, _network, _options, _departures) = (problem.Train, problem.Timetable.Network, options, departures);
        var period = new Interval(departures.Start, departures.End + problem.Unhindered + options.MaxWait);
        Spare = new SpareTime(problem.Timetable, problem.Closures, period, options.Buffer);
        Tracks = new TrackChoice(Spare, problem.Closures);
    }

    public SpareTime Spare { get; }

    public TrackChoice Tracks { get; }

    /// <summary>Set when the search finds no path.</summary>
    public DeadEnd? DeadEnd { get; private set; }

    /// <summary>The moments at which the train can stand in its last station.</summary>
    public List<PathLabel> Run(CancellationToken cancellation)
    {
        List<PathLabel> labels = [.. AtOrigin()];
        for (int call = 0; call < _train.Calls.Count; call++)
        {
            cancellation.ThrowIfCancellationRequested();
            if (call > 0 && !Advance(OverSection(LegFrom(call - 1), labels), call - 1, isInStation: false))
                return [];
            if (!Advance(labels.SelectMany(label => ThroughStation(call, label)), call, isInStation: true))
                return [];
        }
        return labels;

        bool Advance(IEnumerable<PathLabel> next, int call, bool isInStation)
        {
            List<PathLabel> kept = PathLabel.Undominated(next);
            if (kept.Count == 0)
            {
                var when = new Interval(labels.Min(label => label.First), labels.Max(label => label.Last));
                DeadEnd = new DeadEnd(call, isInStation, when);
            }
            labels = kept;
            return kept.Count > 0;
        }
    }

    /// <summary>
    /// The train that arrives at the first moment of a label. It waits as early in its path as it can.
    /// </summary>
    public Train TrainOf(PathLabel end)
    {
        var calls = new Call[_train.Calls.Count];
        PathLabel? departure = end;
        Time leaves = end.First;
        int? track = null;
        for (int index = calls.Length - 1; departure is not null; index--)
        {
            PathLabel arrival = departure.Previous!;
            Time arrives = Time.Min(arrival.Last, leaves - departure.Step);
            calls[index] = new Call(_train.Calls[index].Station, arrives, leaves)
            {
                Stops = _train.Calls[index].Stops,
                Track = track,
                Platform = departure.Platform,
            };
            (departure, leaves, track) = (arrival.Previous, arrives - arrival.Step, arrival.Track);
        }
        return _train.WithCalls(_train.Id, calls);
    }

    public Leg LegFrom(int call) =>
        new(_train, call, _network.Between(_train.Calls[call].Station, _train.Calls[call + 1].Station)!);

    private IEnumerable<PathLabel> AtOrigin()
    {
        Leg leg = LegFrom(0);
        var ready = new PathLabel(_departures.Start, _departures.End, _departures.Start, Slides: true);
        var lineTracks = Tracks.Tracks(leg).Select(track => LineTrack(leg.From, leg, track));
        return lineTracks.Distinct().Select(lineTrack => ready with { LineTrack = lineTrack });
    }

    private IEnumerable<PathLabel> ThroughStation(int index, PathLabel arrival)
    {
        Call call = _train.Calls[index];
        bool isEnd = index == 0 || index == _train.Calls.Count - 1;
        bool mayWait = !isEnd && (arrival.Stands || !CostsTimeToStand(index));
        Duration dwell = arrival.Stands ? StopLosses.ShortestStand : call.Dwell;
        Duration allowed = call.Departure - _train.Calls[0].Departure + _options.MaxWait;

        var platforms = _network.Station(call.Station).Platforms.OrderBy(name => name != call.Platform);
        foreach (string? platform in platforms.DefaultIfEmpty())
        {
            FreeTime free = Spare.RoomAt(call.Station).Free(arrival.LineTrack, platform);
            var gaps = free.Gaps.Skip(free.FirstGapReaching(arrival.First));
            foreach (Interval gap in gaps.TakeWhile(gap => gap.Start <= arrival.Last))
            {
                Time mustLeave = gap.End - Station.Clearance;
                if (arrival.Within(gap.Start, mustLeave - dwell) is not { } inside)
                    continue;
                PathLabel prompt = inside.After(dwell) with { Platform = platform };
                if (InTime(prompt, allowed) is { } departure)
                    yield return departure;
                if (mayWait && prompt.Last < mustLeave && InTime(Waiting(prompt, mustLeave), allowed) is { } later)
                    yield return later;
            }
        }
    }

    /// <summary>The moments after a label's last, which the train reaches by waiting.</summary>
    private static PathLabel Waiting(PathLabel prompt, Time until) =>
        prompt with
        {
            First = prompt.Last + Duration.Instant,
            Last = until,
            Start = prompt.StartAt(prompt.Last),
            Slides = false,
            Detriment = prompt.Detriment + 1,
        };

    private IEnumerable<PathLabel> OverSection(Leg leg, List<PathLabel> departures)
    {
        bool[] choices = CostsTimeToStand(leg.Index + 1) ? [false, true] : [false];
        var runs =
            from track in Tracks.Tracks(leg)
            from leaving in departures
                .Where(label => label.LineTrack == LineTrack(leg.From, leg, track))
                .GroupBy(label => label.Stands)
            from willStand in choices
            from free in Tracks.Departures(leg, track, leg.Span.Length + StopLoss(leaving.Key, willStand))
            from label in leaving.SelectMany(label => label.Within(free.Moments))
            select label.After(free.Run) with
            {
                Track = track,
                LineTrack = LineTrack(leg.To, leg, track),
                Stands = willStand,
                Detriment = label.Detriment + TrackChoice.Detriment(leg, track),
            };
        return runs.Select(arrival => Wanted(leg.Index + 1, arrival)).OfType<PathLabel>();
    }

    private Duration StopLoss(bool hasStood, bool willStand) =>
        (hasStood ? _train.Starting : Duration.Zero) + (willStand ? _train.Braking : Duration.Zero);

    /// <summary>
    /// The part of an arrival that is within the limit on waiting, and can still meet the span asked.
    /// </summary>
    private PathLabel? Wanted(int index, PathLabel arrival)
    {
        Time planned = _train.Calls[index].Arrival;
        PathLabel? inTime = InTime(arrival, planned - _train.Calls[0].Departure + _options.MaxWait);
        if (_options.Arriving is not { } span)
            return inTime;
        bool isLast = index == _train.Calls.Count - 1;
        return inTime?.Within(isLast ? span.Start : Time.Zero, span.End - (_train.Calls[^1].Arrival - planned));
    }

    private static PathLabel? InTime(PathLabel label, Duration allowed)
    {
        if (label.Slides)
            return label.Elapsed <= allowed ? label : null;
        return label.Within(label.First, label.Start + allowed);
    }

    private bool CostsTimeToStand(int index) =>
        _train.LosesTimeInStops && index > 0 && index < _train.Calls.Count - 1 && _train.Calls[index].IsPass;

    private int? LineTrack(Call call, Leg leg, int track) =>
        StationBooking.LineTrackAt(_network, call.Station, leg.Section, track);
}

/// <summary>The furthest that any path gets.</summary>
/// <param name="Call">The index of the call.</param>
/// <param name="IsInStation">True if the station has no room, and false if the train cannot leave it.</param>
/// <param name="When">From the first moment to the last at which the train can be there.</param>
internal sealed record DeadEnd(int Call, bool IsInStation, Interval When);
