using Railgap.Checking;
using Railgap.Model;

namespace Railgap.Insertion;

/// <summary>A station, what already holds its edges, and the trains to add.</summary>
public sealed class InsertionProblem
{
    /// <summary>
    /// Refuses unknown edges and nodes, edges of no stated length, and routes that the layout does not allow.
    /// </summary>
    public InsertionProblem(
        StationLayout layout,
        IEnumerable<Occupation> occupancy,
        IEnumerable<ExtraTrain> trains,
        IEnumerable<ExtraTrain>? baseTrains = null,
        IEnumerable<RecordedDay>? recordedDays = null
    )
    {
        Layout = layout;
        Occupancy = [.. occupancy];
        Trains = [.. trains];
        BaseTrains = [.. baseTrains ?? []];
        RecordedDays = [.. recordedDays ?? []];
        foreach (Edge edge in layout.Edges)
            Require.That(edge.Length is not null, $"Edge '{edge.Id}' has no length.");
        foreach (Occupation held in Occupancy.Concat(RecordedDays.SelectMany(day => day.Occupancy)))
            Require.That(layout.HasEdge(held.Edge), $"An occupation names the unknown edge '{held.Edge}'.");
        List<ExtraTrain> all = [.. BaseTrains, .. Trains];
        Require.UniqueIds(all, train => train.Id, "train");
        all.ForEach(Validate);
    }

    /// <summary>The edges and switches.</summary>
    public StationLayout Layout { get; }

    /// <summary>What holds the edges already. These may overlap each other.</summary>
    public IReadOnlyList<Occupation> Occupancy { get; }

    /// <summary>The trains to add, the most important first.</summary>
    public IReadOnlyList<ExtraTrain> Trains { get; }

    /// <summary>
    /// The timetable's movements that may be delayed. One that <see cref="Occupancy"/> does not name is placed before
    /// the extra trains.
    /// </summary>
    public IReadOnlyList<ExtraTrain> BaseTrains { get; }

    /// <summary>Days as they really ran.</summary>
    public IReadOnlyList<RecordedDay> RecordedDays { get; }

    private void Validate(ExtraTrain train)
    {
        Require.That(
            train.Length > 0 && train.LocomotiveLength >= 0 && train.Speed != default,
            $"Train '{train.Id}' needs a length and a speed above zero."
        );
        Require.That(
            train.Arrival >= Time.Zero && train.MinDwell >= Duration.Zero && !(train.MaxLate < Duration.Zero),
            $"Train '{train.Id}' has a negative time."
        );
        bool stops = train.ChangesLocomotive || train.MinDwell > Duration.Zero;
        Require.That(
            !(stops && train.IsShunting),
            $"Shunting move '{train.Id}' can neither dwell nor change its locomotive."
        );
        foreach (string node in train.Entries.Concat(train.Exits).Concat(train.Depots))
            Require.That(Layout.HasNode(node), $"Train '{train.Id}' names the unknown node '{node}'.");
        bool hasDepot = train.Depots.Count > 0 || !train.ChangesLocomotive;
        bool hasNodes = train.Entries.Count > 0 && train.Exits.Count > 0 && hasDepot;
        Require.That(
            train.Routes.Count > 0 || hasNodes,
            $"Train '{train.Id}' needs routes, or an entry, an exit and, to change its locomotive, a depot."
        );
        Require.UniqueIds(train.Routes, route => route.Id, "route");
        foreach (StationRoute route in train.Routes)
            Validate(train, route, stops);
    }

    private void Validate(ExtraTrain train, StationRoute route, bool stops)
    {
        string name = $"Route '{route.Id}' of train '{train.Id}'";
        bool hasStop = route.StopIndex >= 0 && route.StopIndex < route.Edges.Count;
        Require.That(hasStop || (route.StopIndex is null && !stops), $"{name} needs a stop edge.");
        Ensure(MovementRole.Train, route.Edges);
        if (!train.ChangesLocomotive)
            return;
        Require.That(route.Detach.Count > 0 && route.Attach.Count > 0, $"{name} needs a way for each locomotive.");
        foreach (IReadOnlyList<string> edges in route.Detach)
            Ensure(MovementRole.Detach, edges);
        foreach (IReadOnlyList<string> edges in route.Attach)
            Ensure(MovementRole.Attach, edges);

        void Ensure(MovementRole role, IReadOnlyList<string> edges)
        {
            string? fault = new StationRouteRules(Layout, train, route, role).Fault(edges);
            Require.That(fault is null, $"{name}: {fault}");
        }
    }
}

/// <summary>One day at the station as it really ran.</summary>
/// <param name="Id">Its name, such as the date.</param>
/// <param name="Occupancy">Everything that held an edge that day.</param>
public sealed record RecordedDay(string Id, IReadOnlyList<Occupation> Occupancy);
