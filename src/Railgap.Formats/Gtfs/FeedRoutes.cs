using Railgap.Model;

namespace Railgap.Formats.Gtfs;

/// <summary>What becomes of a route's trips.</summary>
internal enum RouteUse
{
    NotRail,

    /// <summary>Filtered out, but its stops still show where the lines run.</summary>
    MapOnly,
    Imported,
}

/// <summary>Reads <c>routes.txt</c> and <c>agency.txt</c>, and applies the filters.</summary>
internal static class FeedRoutes
{
    private sealed record Route(string Id, string? ShortName, string? LongName, string? Agency, int Type);

    public static Dictionary<string, RouteUse> Read(FeedFiles feed, GtfsOptions options)
    {
        List<Route> all = ReadRoutes(feed);
        List<Route> rail = all.FindAll(route =>
            options.RouteTypes.Count > 0
                ? options.RouteTypes.Contains(route.Type)
                : route.Type is 2 or (>= 100 and < 200) or 300
        );
        if (rail.Count == 0)
        {
            throw new InputException(
                feed.Source,
                $"The feed has no {(options.RouteTypes.Count > 0 ? "routes of that type" : "railway routes")}.",
                all.Count == 0
                    ? "Its routes.txt has no rows."
                    : $"It has route_type {Words.List(all.Select(route => route.Type).Distinct().Order().Select(type => $"{type}"))}; name one with --route-type (0 is tram, 1 metro)."
            );
        }

        IEnumerable<Route> chosen = rail;
        if (options.Agencies.Count > 0)
        {
            var agencies = ReadAgencies(feed);
            // With one agency, the routes need not name it.
            chosen = Filter("--agency", "agency with trains", options.Agencies, rail, route =>
                agencies.Count == 1
                    ? [agencies[0].Name, agencies[0].Id, route.Agency]
                    : [agencies.Find(agency => agency.Id == route.Agency).Name, route.Agency]
            );
        }
        if (options.Routes.Count > 0)
            chosen = Filter("--route", "railway route", options.Routes, [.. chosen], route =>
                [route.ShortName, route.LongName, route.Id]
            );

        Dictionary<string, RouteUse> uses = [];
        foreach (Route route in all)
            uses[route.Id] = RouteUse.NotRail;
        foreach (Route route in rail)
            uses[route.Id] = RouteUse.MapOnly;
        foreach (Route route in chosen)
            uses[route.Id] = RouteUse.Imported;
        return uses;
    }

    /// <summary>Several routes may share a name, and then it stands for them all.</summary>
    private static List<Route> Filter(
        string option,
        string kind,
        IReadOnlyList<string> wanted,
        List<Route> routes,
        Func<Route, string?[]> names
    )
    {
        var byName = routes
            .SelectMany(route => names(route).OfType<string>().Select(name => (Name: name, Route: route)))
            .ToLookup(pair => pair.Name, pair => pair.Route);
        var index = new NameIndex<IGrouping<string, Route>>(kind, byName, named => named.Key);
        return
        [
            .. wanted
                .SelectMany(text => byName.Contains(text.Trim()) ? [text] : text.Split(','))
                .SelectMany(text =>
                {
                    try
                    {
                        return index.Match(text);
                    }
                    catch (ValueException fault)
                    {
                        InputError error = fault.At(option, text);
                        string choice = Words.List(
                            routes
                                .Select(route => names(route).FirstOrDefault(name => name is not null))
                                .OfType<string>()
                                .Distinct(),
                            20
                        );
                        throw new InputException([
                            error with
                            {
                                Remedy =
                                    choice.Length == 0
                                        ? "The feed names none."
                                        : $"{error.Remedy} The feed has {choice}.",
                            },
                        ]);
                    }
                }),
        ];
    }

    private static List<Route> ReadRoutes(FeedFiles feed)
    {
        using FeedTable table = feed.Read("routes.txt");
        var (id, type) = (table.Required("route_id"), table.Required("route_type"));
        var (shortName, longName, agency) = (
            table.Optional("route_short_name"),
            table.Optional("route_long_name"),
            table.Optional("agency_id")
        );
        List<Route> routes = [];
        while (table.Next())
        {
            routes.Add(
                new Route(
                    table.Text(id),
                    table.Name(shortName),
                    table.Name(longName),
                    table.OptionalText(agency),
                    table.Integer(type)
                        ?? throw table.Refuse(
                            type,
                            "This is not a route type.",
                            "Write its number: 2 for rail, 3 for bus."
                        )
                )
            );
        }
        return routes;
    }

    private static List<(string? Id, string? Name)> ReadAgencies(FeedFiles feed)
    {
        using FeedTable table = feed.Read("agency.txt");
        var (id, name) = (table.Optional("agency_id"), table.Optional("agency_name"));
        List<(string?, string?)> agencies = [];
        while (table.Next())
            agencies.Add((table.OptionalText(id), table.Name(name)));
        return agencies;
    }
}
