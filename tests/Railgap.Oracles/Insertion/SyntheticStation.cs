using Railgap.Insertion;
using Railgap.Model;

namespace Railgap.Oracles.Insertion;

/// <summary>Seeded stations and traffic for tests and benchmarks.</summary>
internal static class SyntheticStation
{
    /// <summary>
    /// <code>
    /// W --w1--+--w2--+--w3--+--w4--+--c0--P0--d0--+--e1--+--e2-- E
    ///        /        \_b1_/        \a1          /z1
    /// D --dep          (b2)          +--c1--P1--d1+ ...
    /// </code>
    /// </summary>
    public static StationLayout Ladder(Random random, int platforms, bool hasBypass = true)
    {
        List<Edge> edges = [];
        List<(string, string)> turns = [("w1", "dep")];
        void Add(string id, string from, string to, int least = 15, int most = 140) =>
            edges.Add(new Edge(id, from, to) { Length = random.Next(least, most), IsPlatform = id[0] == 'P' });

        Add("w1", "W", "n1", 80, 250);
        Add("dep", "D", "n1");
        Add("w2", "n1", "n2");
        Add("w3", "n2", "n3");
        Add("w4", "n3", "west0");
        Add("e1", "east0", "n5", 35);
        Add("e2", "n5", "E", 80, 250);
        if (hasBypass)
        {
            Add("b1", "n2", "n4");
            Add("b2", "n4", "n3");
            turns.AddRange([("w3", "b1"), ("w3", "b2")]);
        }
        for (int i = 0; i < platforms; i++)
        {
            Add($"c{i}", $"west{i}", $"p{i}");
            Add($"P{i}", $"p{i}", $"q{i}", 300, 480);
            Add($"d{i}", $"q{i}", $"east{i}");
            if (i == 0)
                continue;
            Add($"a{i}", $"west{i - 1}", $"west{i}");
            Add($"z{i}", $"east{i - 1}", $"east{i}");
            turns.AddRange([($"c{i - 1}", $"a{i}"), ($"d{i - 1}", $"z{i}")]);
        }
        return new StationLayout(edges, turns);
    }

    /// <summary>
    /// Unnamed occupations of up to two minutes on every edge, with free times of up to <paramref name="mostFree"/>
    /// seconds between.
    /// </summary>
    public static List<Occupation> Traffic(Random random, StationLayout layout, Time until, int mostFree)
    {
        List<Occupation> occupancy = [];
        foreach (Edge edge in layout.Edges)
        {
            int free = edge.IsPlatform ? 3 * mostFree : mostFree;
            for (
                Time start = Time.Zero + Seconds(0, free);
                start < until;
                start = occupancy[^1].Span.End + Seconds(60, free)
            )
                occupancy.Add(new Occupation(edge.Id, new Interval(start, start + Seconds(10, 120))));
        }
        return occupancy;

        Duration Seconds(int least, int most) => Duration.FromSeconds(random.Next(least, most));
    }

    /// <summary>
    /// A train from the west whose routes are to be found. Some speeds give times that have to be rounded.
    /// </summary>
    public static ExtraTrain Train(Random random, Time arrival, bool changesLocomotive) =>
        new("X", arrival, random.Next(60, 400), Speed.FromMetresPerSecond(random.Next(5, 12)))
        {
            MinDwell = Duration.FromSeconds(random.Next(0, 300)),
            ChangesLocomotive = changesLocomotive,
            LocomotiveLength = random.Next(15, 36),
            Entries = ["W"],
            Exits = [changesLocomotive && random.Next(2) == 0 ? "W" : "E"],
            Depots = ["D"],
        };

    /// <summary>
    /// The train with a random choice of its possible routes listed, and of its locomotives' ways on each.
    /// </summary>
    public static ExtraTrain WithListedRoutes(
        Random random,
        StationLayout layout,
        ExtraTrain train,
        int routes,
        int ways
    )
    {
        return train with
        {
            Routes =
            [
                .. Some(AllRoutes.For(layout, train), routes)
                    .Select(route =>
                        route with
                        {
                            Detach = Some(route.Detach, ways),
                            Attach = Some(route.Attach, ways),
                        }
                    ),
            ],
        };

        List<T> Some<T>(IEnumerable<T> all, int count) => [.. all.OrderBy(_ => random.Next()).Take(count)];
    }

    /// <summary>
    /// A day of trains in both directions at a ladder, each of which may be late, with shunting moves between them and
    /// extra trains to try.
    /// </summary>
    public static InsertionProblem BusyDay(
        Random random,
        int trains,
        int shuntingMoves,
        int extras,
        bool listsRoutes = true
    )
    {
        StationLayout layout = Ladder(random, 6);
        var speed = Speed.FromKilometresPerHour(36);
        var step = Duration.FromMinutes(12);
        ExtraTrain Through(string id, Time arrival, bool eastbound, bool changes)
        {
            var train = new ExtraTrain(id, arrival, 250, speed)
            {
                MinDwell = Duration.FromMinutes(3),
                Entries = [eastbound ? "W" : "E"],
                Exits = [eastbound ? "E" : "W"],
                Depots = ["D"],
                ChangesLocomotive = changes,
                LocomotiveLength = 20,
            };
            return listsRoutes ? WithListedRoutes(random, layout, train, 4, 2) : train;
        }

        var late = new DelayDistribution(DelayShape.Exponential, Duration.FromMinutes(3), probability: 0.5);
        var timetabled = Enumerable
            .Range(0, trains)
            .Select(i => Through($"T{i + 1}", Time.At(3) + step * i, i % 2 == 0, i % 10 == 0) with { Delay = late });
        var shunting = Enumerable
            .Range(0, shuntingMoves)
            .Select(i => new ExtraTrain($"S{i + 1}", Time.At(3, 6) + step * (i * trains / shuntingMoves), 60, speed)
            {
                MaxLate = Duration.FromMinutes(20),
                Routes = [new StationRoute("R", ["dep", "w2", "w3", "w4", "c0"], null)],
            });
        var extra = Enumerable
            .Range(0, extras)
            .Select(i => Through($"X{i + 1}", Time.At(3, 30) + step * (i * trains / extras), true, i == 0));
        return new InsertionProblem(layout, [], extra, timetabled.Concat(shunting));
    }
}
