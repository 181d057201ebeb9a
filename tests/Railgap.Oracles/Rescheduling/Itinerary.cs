using Google.OrTools.Sat;
using Railgap.Model;

namespace Railgap.Oracles.Rescheduling;

/// <summary>Everything that one train may do: its planned calls and legs, and its detours.</summary>
internal sealed record Itinerary(Train Train, Halt[] Calls, Hop[] Legs, List<Detour> Detours, BoolVar Cancelled)
{
    public IEnumerable<Hop> AllHops => Legs.Concat(Detours.SelectMany(detour => detour.Hops));

    public IEnumerable<Halt> AllHalts => Calls.Concat(Detours.SelectMany(detour => detour.Via));

    /// <summary>For each planned leg: it is left out by a short turn.</summary>
    public required BoolVar[] Cut { get; init; }
}

/// <summary>A diversion that one train may take between two of its calls.</summary>
internal sealed record Detour(Diversion Diversion, int LeavesAt, int RejoinsAt, BoolVar Taken, Halt[] Via, Hop[] Hops);

/// <summary>A train at a station that it may come to.</summary>
/// <param name="train">Which train.</param>
/// <param name="station">Where.</param>
/// <param name="planned">Its row of the timetable; null on a diversion.</param>
/// <param name="day">The model to add the variables to.</param>
internal sealed class Halt(Train train, Station station, Call? planned, DayModel day)
{
    public Train Train => train;

    public Station Station => station;

    public Call? Planned => planned;

    public IntVar Arrival { get; } = day.Moment();

    public IntVar Departure { get; } = day.Moment();

    public LinearExpr Dwell => Departure - Arrival;

    /// <summary>The position in the station's list of platforms.</summary>
    public IntVar Platform { get; } = day.Model.NewIntVar(0, Math.Max(0, station.Platforms.Count - 1), "");

    /// <summary>The train runs in from another station.</summary>
    public BoolVar Arrives { get; } = day.Flag();

    /// <summary>The train runs on to another station.</summary>
    public BoolVar Leaves { get; } = day.Flag();

    /// <summary>The train does at least one of the two.</summary>
    public BoolVar IsMade { get; } = day.Flag();
}

/// <summary>A run over one section that a train may make.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Section">What it runs over.</param>
/// <param name="Runs">The train makes it.</param>
/// <param name="Track">The track that it takes.</param>
/// <param name="Position">The index of the planned leg, or of the first one that its diversion replaces.</param>
internal sealed record Hop(Halt From, Halt To, Section Section, BoolVar Runs, IntVar Track, int Position)
{
    public required int PlannedTrack { get; init; }

    public required Duration Shortest { get; init; }

    public required Duration Longest { get; init; }

    /// <summary>The hops that are coupled with it, and itself. Coupled hops share one list.</summary>
    public List<Hop> Formation
    {
        get => field ??= [this];
        set;
    }

    public Train Train => From.Train;

    public (LinearExpr Start, LinearExpr End) Span => (From.Departure, To.Arrival);

    public bool Equals(Hop? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Track.GetIndex();
}
