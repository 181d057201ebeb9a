using Railgap.Formats.Export;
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

/// <summary>Reads <c>routes.txt</c>, and applies the filters.</summary>
internal sealed class FeedRoutes
{
    private const int MostNamesOffered = 20;

    private readonly IReadOnlyList<int> _types;
    private readonly Dictionary<string, RouteUse> _uses = [];

    public FeedRoutes(FeedFiles feed, FeedAgencies agencies, GtfsOptions options)
    {
        _types = options.RouteTypes;
        List<SourceRoute> all = ReadRoutes(feed, agencies);
        List<SourceRoute> rail = all.FindAll(route => IsWanted(route.Type));
        if (rail.Count == 0)
            throw NoRailway(feed, all);

        List<SourceRoute> chosen = rail;
        if (options.Agencies.Count > 0)
        {
            chosen = Filter("--agency", "agency with trains", options.Agencies, chosen, route =>
                [route.Agency.Name, route.Agency.Id]
            );
        }
        if (options.Routes.Count > 0)
            chosen = Filter("--route", "railway route", options.Routes, chosen, route =>
                [route.ShortName, route.LongName, route.Id]
            );
        Chosen = [.. chosen.DistinctBy(route => route.Id)];

        foreach (SourceRoute route in all)
            _uses[route.Id] = RouteUse.NotRail;
        foreach (SourceRoute route in rail)
            _uses[route.Id] = RouteUse.MapOnly;
        foreach (SourceRoute route in chosen)
            _uses[route.Id] = RouteUse.Imported;
    }

    /// <summary>Those whose trips are imported.</summary>
    public IReadOnlyList<SourceRoute> Chosen { get; }

    /// <summary>What becomes of a trip, which may have a type of its own; null if there is no such route.</summary>
    public RouteUse? UseOf(string route, int? tripType)
    {
        if (tripType is { } type && !IsWanted(type))
            return RouteUse.NotRail;
        return _uses.TryGetValue(route, out RouteUse use) ? use : null;
    }

    /// <summary>Several routes may share a name, and then it stands for them all.</summary>
    private static List<SourceRoute> Filter(
        string option,
        string kind,
        IReadOnlyList<string> wanted,
        List<SourceRoute> routes,
        Func<SourceRoute, string?[]> names
    )
    {
        var byName = routes
            .SelectMany(route => names(route).OfType<string>(), (route, name) => (Name: name, Route: route))
            .ToLookup(pair => pair.Name, pair => pair.Route);
        var index = new NameIndex<IGrouping<string, SourceRoute>>(kind, byName, named => named.Key);
        var texts = wanted.SelectMany(text => byName.Contains(text.Trim()) ? [text] : text.Split(','));
        return [.. texts.SelectMany(Match)];

        IEnumerable<SourceRoute> Match(string text)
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

    private static List<SourceRoute> ReadRoutes(FeedFiles feed, FeedAgencies agencies)
    {
        using FeedTable table = feed.Read("routes.txt");
        int id = table.Required("route_id");
        int type = table.Required("route_type");
        int shortName = table.Optional("route_short_name");
        int longName = table.Optional("route_long_name");
        int agency = table.Optional("agency_id");
        List<SourceRoute> routes = [];
        while (table.Next())
        {
            if (table.Integer(type) is not { } number)
                throw table.Refuse(type, "This is not a route type.", "Write its number: 2 for rail, 3 for bus.");
            SourceAgency operatedBy = agencies.Of(table.OptionalText(agency));
            routes.Add(
                new SourceRoute(table.Text(id), table.Name(shortName), table.Name(longName), number, operatedBy)
            );
        }
        return routes;
    }

    /// <summary>By default: rail, the extended railway types, and suburban railway.</summary>
    private bool IsWanted(int type) =>
        _types.Count > 0 ? _types.Contains(type) : type is 2 or (>= 100 and < 200) or 300;

    private InputException NoRailway(FeedFiles feed, List<SourceRoute> all)
    {
        string problem = _types.Count > 0 ? "The feed has no routes of that type." : "The feed has no railway routes.";
        string types = Words.List(all.Select(route => route.Type).Distinct().Order().Select(type => $"{type}"));
        string remedy = $"It has route_type {types}; name one with --route-type (0 is tram, 1 metro).";
        return new InputException(feed.Source, problem, all.Count == 0 ? "Its routes.txt has no rows." : remedy);
    }
}
