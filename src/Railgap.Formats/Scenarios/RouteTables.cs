using Railgap.Checking;
using Railgap.Formats.Dates;
using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>The <c>routes</c> and <c>exits</c> tables.</summary>
internal static class RouteTables
{
    public static readonly Schema Routes = new("routes", ["train", "route", "role", "edges"], ["stop"]);
    public static readonly Schema Exits = new("exits", ["train", "start", "end"], ["route"]);

    /// <summary>Each train's routes, in the order in which they first appear.</summary>
    public static ILookup<string, StationRoute> ReadRoutes(
        Scenario scenario,
        StationLayout layout,
        NameIndex<ExtraTrain> trains
    )
    {
        NameIndex<Edge> edges = StationTables.Names(layout.Edges);
        List<RouteRow> rows = scenario.ReadIfPresent(Routes, row =>
        {
            var (train, role) = (row.Lookup("train", trains), ReadRole(row));
            string[] ids = row.Resolve("edges", () =>
                Array.ConvertAll(row.List("edges"), edge => edges.Exact(edge).Id)
            );
            int? stop = role == MovementRole.Train ? ReadStop(row, train, layout, edges, ids) : null;
            return new RouteRow(row, train, row.Text("route"), role, ids, stop);
        });
        List<InputError> errors = [];
        var routes = rows.GroupBy(row => (Train: row.Train.Id, row.Route))
            .ToLookup(route => route.Key.Train, route => Assemble([.. route], layout, errors));
        return errors.Count > 0 ? throw new InputException(errors) : routes;
    }

    /// <summary>Windows by train and route; the route is null for those that hold on all of them.</summary>
    public static ILookup<(string Train, string? Route), Interval> ReadExits(
        Scenario scenario,
        NameIndex<ExtraTrain> trains,
        ILookup<string, StationRoute> routes
    )
    {
        return scenario.ReadIfPresent(Exits, ReadExit).ToLookup(exit => exit.Key, exit => exit.Window);

        ((string Train, string? Route) Key, Interval Window) ReadExit(Row row)
        {
            Interval written = StationTables.ReadSpan(row);
            ExtraTrain train = row.Lookup("train", trains);
            Interval window = AfterArrival(scenario, row, written, train);
            if (row.OptionalText("route") is not { } route)
                return ((train.Id, null), window);
            if (routes.Contains(train.Id))
            {
                var own = new NameIndex<StationRoute>($"route of train '{train.Id}' named", routes[train.Id], r =>
                    r.Id
                );
                return ((train.Id, row.Lookup("route", own).Id), window);
            }
            scenario.Warn(
                $"Train '{train.Id}' lists no routes, so its exit windows for route '{route}' "
                    + "hold on every route found."
            );
            return ((train.Id, null), window);
        }
    }

    /// <summary>
    /// A window of 0:10 to 0:30 for a train that arrives at 23:50 is on the next day, as in a timetable.
    /// </summary>
    private static Interval AfterArrival(Scenario scenario, Row row, Interval window, ExtraTrain train)
    {
        bool isTimeOfDay = window.End <= Time.At(24) && !DatedTimes.HasDate(row.OptionalText("end") ?? "");
        Duration later = window.End.Following(train.Arrival) - window.End;
        if (!isTimeOfDay || later != Duration.Day)
            return window;
        var next = new Interval(window.Start + later, window.End + later);
        scenario.Warn(
            $"Train '{train.Id}' arrives at {train.Arrival}, so its exit window of {window} is taken to be on the "
                + $"next day: {next}."
        );
        return next;
    }

    public static MovementRole ReadRole(Row row) => row.Required("role", (text, _) => ParseRole(text));

    private static MovementRole ParseRole(string text) =>
        text.ToLowerInvariant() switch
        {
            "train" => MovementRole.Train,
            "detach" => MovementRole.Detach,
            "attach" => MovementRole.Attach,
            _ => throw new ValueException(
                "This is not a role.",
                "Write train, detach (the old locomotive) or attach (the new one)."
            ),
        };

    private static int? ReadStop(Row row, ExtraTrain train, StationLayout layout, NameIndex<Edge> edges, string[] way)
    {
        if (row.OptionalText("stop") is not null)
        {
            int index = Array.IndexOf(way, row.Lookup("stop", edges).Id);
            if (index < 0)
                row.Fault("stop", "The stop edge is not on the route.", "Name one of the route's edges.");
            return index;
        }
        if (!train.ChangesLocomotive && train.MinDwell == Duration.Zero)
            return null;
        if (way.Distinct().Where(edge => layout.Edge(edge).IsPlatform).ToList() is [var only])
            return Array.IndexOf(way, only);
        row.Fault(
            "stop",
            $"Train '{train.Id}' has to stop, and the route does not pass exactly one platform.",
            "Name the edge on which it stops."
        );
        return null;
    }

    private static StationRoute Assemble(List<RouteRow> rows, StationLayout layout, List<InputError> errors)
    {
        var (train, id) = (rows[0].Train, rows[0].Route);
        var byRole = rows.ToLookup(row => row.Role);
        if (byRole[MovementRole.Train].ToList() is not [var own])
        {
            Row faulty = (byRole[MovementRole.Train].LastOrDefault() ?? rows[0]).Row;
            string problem = $"Route '{id}' needs exactly one row with the role 'train'.";
            errors.Add(faulty.Error("role", problem, "Give each way for the train a route name of its own."));
            return new StationRoute(id, [], null);
        }

        var route = new StationRoute(id, own.Edges, own.Stop)
        {
            Detach = [.. byRole[MovementRole.Detach].Select(row => row.Edges)],
            Attach = [.. byRole[MovementRole.Attach].Select(row => row.Edges)],
        };
        if (train.ChangesLocomotive && (route.Detach.Count == 0 || route.Attach.Count == 0))
        {
            string missing = route.Detach.Count == 0 ? "detach" : "attach";
            string problem = $"Train '{train.Id}' changes its locomotive, but this route has no '{missing}' row.";
            errors.Add(own.Row.Error("route", problem, "Add a way for each locomotive."));
        }
        foreach (RouteRow row in train.ChangesLocomotive ? rows : [own])
        {
            var rules = new StationRouteRules(layout, train with { Routes = [route] }, route, row.Role);
            if (rules.Fault(row.Edges) is { } fault)
                errors.Add(row.Row.Error("edges", fault, "List the edges in running order, separated by |."));
        }
        return route;
    }

    private sealed record RouteRow(
        Row Row,
        ExtraTrain Train,
        string Route,
        MovementRole Role,
        string[] Edges,
        int? Stop
    );
}
