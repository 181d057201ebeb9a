using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Reports.HandOver;

/// <summary>A result as the tables of a notice read it.</summary>
internal sealed class NoticePlan
{
    public NoticePlan(Scenario result)
    {
        Network = NetworkTables.Read(result);
        var reader = new TimetableReader(result, Network);
        Revised = reader.Revised ?? RevisedTimetable.Unchanged(reader.Planned);
        AllClosures = ClosureTable.Read(result, Network);
        Closures = [.. AllClosures.Where(closure => closure.IsFixed).OrderBy(closure => closure.EarliestStart)];
        Connections = [.. ConnectionTable.Read(result, reader.Planned)];
        Calendar = CalendarTable.Read(result);
        Effects = [.. TrainEffect.OfChanged(Revised).OrderBy(effect => effect.Train.Calls[0].Departure)];
        Workings =
        [
            .. from train in reader.Planned.Trains.Index()
            from part in Revised.Parts(train.Index)
            select new Working(train.Item, Revised.Route(train.Index, part)),
        ];
    }

    public Network Network { get; }

    public RevisedTimetable Revised { get; }

    /// <summary>The closures that have a start, earliest first.</summary>
    public IReadOnlyList<Closure> Closures { get; }

    public IReadOnlyList<Closure> AllClosures { get; }

    public IReadOnlyList<Connection> Connections { get; }

    public ScenarioCalendar? Calendar { get; }

    /// <summary>The altered trains, by their planned start.</summary>
    public IReadOnlyList<TrainEffect> Effects { get; }

    /// <summary>All that runs, altered or not.</summary>
    public IReadOnlyList<Working> Workings { get; }

    public string Name(string station) => Network.Station(station).Label;

    /// <summary>The date of a row; null in a scenario with no dates.</summary>
    public NoticeDate? Date(Time time) => Calendar is null ? null : new NoticeDate(Calendar, Calendar.DayOf(time));

    /// <summary>A time in a row that is dated by <paramref name="rowTime"/>.</summary>
    public NoticeTime? At(Time? time, Time rowTime) =>
        time is { } known ? new NoticeTime(known.ToWholeSeconds(), Date(rowTime)) : null;
}

/// <summary>A train, or one part of a train that is turned short, with its stations as it really runs.</summary>
internal sealed record Working(Train Train, List<Visit> Route)
{
    public bool StartsShort => Route[0].Index > 0;

    public bool EndsShort => Route[^1].Index < Train.Calls.Count - 1;

    public IEnumerable<WorkingCall> Calls => Route.Select((_, position) => new WorkingCall(this, position));
}

/// <summary>A working at one of its stations. Times that mean nothing there, like a first arrival, are null.</summary>
internal readonly record struct WorkingCall(Working Working, int Position)
{
    public Train Train => Working.Train;

    public Visit Visit => Working.Route[Position];

    public Visit? Previous => Working.Route.ElementAtOrDefault(Position - 1);

    public Visit? Next => Working.Route.ElementAtOrDefault(Position + 1);

    public Time? Arrival => Previous is null ? null : Visit.Row.Arrival;

    public Time? Departure => Next is null ? null : Visit.Row.Departure;

    public Time? PlannedArrival => Visit.Index > 0 ? Visit.Planned.Arrival : null;

    public Time? PlannedDeparture => Visit.Index < Train.Calls.Count - 1 ? Visit.Planned.Departure : null;

    /// <summary>When it leaves, or else arrives.</summary>
    public Time Time => Departure ?? Visit.Row.Arrival;

    public bool LeavesOnOtherTrack => Visit.Onward is { } run && Visit.Row.Track != run.Track;

    public bool IsRetimed =>
        Visit.Row.Arrival != Visit.Planned.Arrival || Visit.Row.Departure != Visit.Planned.Departure;

    /// <summary>What the signaller or the crew must do differently here. Merely running late is not among it.</summary>
    public List<string> Instructions()
    {
        Duration wait = Visit.Dwell - Visit.Planned.Dwell;
        Duration lateStart = Visit.Row.Departure - Visit.Planned.Departure;
        bool isDivertedNext = Visit.Onward?.IsDiverted == true;
        bool wasDiverted = Previous?.Onward!.IsDiverted == true;
        bool changesPlatform = Visit.Planned.Platform is not null && Visit.Row.Platform != Visit.Planned.Platform;
        string?[] instructions =
        [
            Previous is null && Working.StartsShort ? "starts here" : null,
            Next is null && Working.EndsShort ? "ends here" : null,
            Previous is null && lateStart > Duration.Zero ? $"held {lateStart}" : null,
            wait > Duration.Zero ? $"{(Visit.IsUnplannedStop ? "extra stop" : "held")} {wait}" : null,
            isDivertedNext && Visit.Index is not null ? "leaves on the diversion" : null,
            wasDiverted && Visit.Index is not null ? "rejoins its route" : null,
            LeavesOnOtherTrack ? $"leaves on track {Visit.Row.Track}, not {Visit.Onward!.Track}" : null,
            changesPlatform ? $"platform {Visit.Row.Platform}, not {Visit.Planned.Platform}" : null,
        ];
        return [.. instructions.OfType<string>()];
    }
}
