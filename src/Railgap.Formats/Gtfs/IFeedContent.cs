using Railgap.Formats.Tables;
using Railgap.Inference.Operating;
using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>What a published timetable says, in whichever format. <see cref="GtfsFeed"/> infers the rest.</summary>
internal interface IFeedContent
{
    /// <summary>The trips' stops refer to these by position.</summary>
    IReadOnlyList<Station> Stations { get; }

    List<FeedTrip> Trips { get; }

    ServiceCalendar Calendar { get; }

    /// <summary>The IANA name of the zone that its times are in; null if it is not known.</summary>
    string? TimeZone { get; }

    /// <summary>True if its times are what the clocks show; false if they count on from the start of a day.</summary>
    bool HasClockTimes { get; }

    /// <summary>True for a working timetable, whose trips also list the junctions that they pass.</summary>
    bool ListsTimingPoints { get; }

    /// <summary>Makes the repairs that suit the format.</summary>
    void Repair(FeedRepairs repairs);

    /// <summary>The line on the map that a trip follows, if one is published.</summary>
    Position[]? ShapeOf(FeedTrip trip);

    /// <summary>The pairs of these trains that one unit works in turn.</summary>
    IEnumerable<UnitWorking> Workings(DayTrains trains, DateOnly date);

    /// <summary>Adds what only this format publishes to a timetable that has its tracks.</summary>
    FeedAdditions Complete(Timetable timetable, DayTrains trains, DateOnly date, int days, PlannerLayout planner);
}

/// <summary>A timetable, and what its format tells beyond it.</summary>
internal sealed record FeedAdditions(Timetable Timetable)
{
    public IReadOnlyList<Connection> Connections { get; init; } = [];

    /// <summary>Makes the further tables of the scenario.</summary>
    public Func<IEnumerable<Table>> Tables { get; init; } = () => [];

    /// <summary>What was assumed, as sentences for the import's summary.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];
}
