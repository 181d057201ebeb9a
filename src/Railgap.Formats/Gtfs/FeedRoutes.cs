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
internal sealed class FeedRoutes
{
    private const int MostNamesOffered = 20;

    private readonly IReadOnlyList<int> _types;
    private readonly Dictionary<string, RouteUse> _uses = [];

    public FeedRoutes(FeedFiles feed, GtfsOptions options)
    {
        _types = options.RouteTypes;
        List<RouteRow> all = ReadRoutes(feed);
        List<RouteRow> rail = all.FindAll(route => IsWanted(route.Type));
        if (rail.Count == 0)
            throw NoRailway(feed, all);

        List<RouteRow> chosen = rail;
        if (options.Agencies.Count > 0)
        {
            var agencies = ReadAgencies(feed);
            chosen = Filter("--agency", "agency with trains", options.Agencies, chosen, route =>
                AgencyNames(route, agencies)
            );
        }
        if (options.Routes.Count > 0)
            chosen = Filter("--route", "railway route", options.Routes, chosen, route => route.Names);

        foreach (RouteRow route in all)
            _uses[route.Id] = RouteUse.NotRail;
        foreach (RouteRow route in rail)
            _uses[route.Id] = RouteUse.MapOnly;
        foreach (RouteRow route in chosen)
            _uses[route.Id] = RouteUse.Imported;
    }

    private sealed record RouteRow(string Id, string? ShortName, string? LongName, string? Agency, int Type)
    {
        public string?[] Names => [ShortName, LongName, Id];
    }

    private sealed record AgencyRow(string? Id, string? Name);

    /// <summary>What becomes of a trip, which may have a type of its own; null if there is no such route.</summary>
    public RouteUse? UseOf(string route, int? tripType)
    {
        if (tripType is { } type && !IsWanted(type))
            return RouteUse.NotRail;
        return _uses.TryGetValue(route, out RouteUse use) ? use : null;
    }

    /// <summary>With one agency, the routes need not name it.</summary>
    private static string?[] AgencyNames(RouteRow route, List<AgencyRow> agencies) =>
        agencies is [var only]
            ? [only.Name, only.Id, route.Agency]
            : [agencies.Find(agency => agency.Id == route.Agency)?.Name, route.Agency];

    /// <summary>Several routes may share a name, and then it stands for them all.</summary>
    private static List<RouteRow> Filter(
        string option,
        string kind,
        IReadOnlyList<string> wanted,
        List<RouteRow> routes,
        Func<RouteRow, string?[]> names
    )
    {
        var byName = routes
            .SelectMany(route => names(route).OfType<string>(), (route, name) => (Name: name, Route: route))
            .ToLookup(pair => pair.Name, pair => pair.Route);
        var index = new NameIndex<IGrouping<string, RouteRow>>(kind, byName, named => named.Key);
        var texts = wanted.SelectMany(text => byName.Contains(text.Trim()) ? [text] : text.Split(','));
        return [.. texts.SelectMany(Match)];

        IEnumerable<RouteRow> Match(string text)
        {
            try
            {
                return index.Match(text);
            }
            catch (ValueException fault)
            {
                InputError error = fault.At(option, text);
                var firstNames = routes.Select(route => Array.Find(names(route), name => name is not null));
                string choice = Words.List(firstNames.OfType<string>().Distinct(), MostNamesOffered);
                string remedy = choice.Length == 0 ? "The feed names none." : $"{error.Remedy} The feed has {choice}.";
                throw new InputException([error with { Remedy = remedy }]);
            }
        }
    }

    private static List<RouteRow> ReadRoutes(FeedFiles feed)
    {
        using FeedTable table = feed.Read("routes.txt");
        int id = table.Required("route_id");
        int type = table.Required("route_type");
        int shortName = table.Optional("route_short_name");
        int longName = table.Optional("route_long_name");
        int agency = table.Optional("agency_id");
        List<RouteRow> routes = [];
        while (table.Next())
        {
            if (table.Integer(type) is not { } number)
                throw table.Refuse(type, "This is not a route type.", "Write its number: 2 for rail, 3 for bus.");
            string? operatedBy = table.OptionalText(agency);
            routes.Add(new RouteRow(table.Text(id), table.Name(shortName), table.Name(longName), operatedBy, number));
        }
        return routes;
    }

    private static List<AgencyRow> ReadAgencies(FeedFiles feed)
    {
        using FeedTable table = feed.Read("agency.txt");
        int id = table.Optional("agency_id");
        int name = table.Optional("agency_name");
        List<AgencyRow> agencies = [];
        while (table.Next())
            agencies.Add(new AgencyRow(table.OptionalText(id), table.Name(name)));
        return agencies;
    }

    /// <summary>By default: rail, the extended railway types, and suburban railway.</summary>
    private bool IsWanted(int type) =>
        _types.Count > 0 ? _types.Contains(type) : type is 2 or (>= 100 and < 200) or 300;

    private InputException NoRailway(FeedFiles feed, List<RouteRow> all)
    {
        string problem = _types.Count > 0 ? "The feed has no routes of that type." : "The feed has no railway routes.";
        string types = Words.List(all.Select(route => route.Type).Distinct().Order().Select(type => $"{type}"));
        string remedy = $"It has route_type {types}; name one with --route-type (0 is tram, 1 metro).";
        return new InputException(feed.Source, problem, all.Count == 0 ? "Its routes.txt has no rows." : remedy);
    }
}
