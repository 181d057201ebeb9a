using Railgap.Dispatching;

namespace Railgap.Tests.Dispatching;

/// <summary>Synthetic dispatching problems.</summary>
internal static class Problems
{
    /// <summary>Long enough that only a proof or the count of rounds ends a search.</summary>
    public static DispatchOptions Patient { get; } = new() { TimeLimit = TimeSpan.FromHours(1), Threads = 1 };

    public static Operation On(string resource, long duration, long release = 0) =>
        new() { MinDuration = duration, Resources = [new ResourceUse(resource, release)] };

    public static Operation StartsOn(string resource, long duration) => On(resource, duration) with { LatestStart = 0 };

    /// <summary>These operations one after another, and then one that leaves the railway.</summary>
    public static Operation[] Chain(params Operation[] operations) =>
        [.. operations.Select((operation, i) => operation with { Successors = [i + 1] }), new Operation()];

    /// <summary>Each second until a train has left costs 1.</summary>
    public static DispatchProblem Of(params Operation[][] trains) =>
        new(trains, trains.Select((train, i) => new DelayCost(i, train.Length - 1, PerSecond: 1)));

    /// <summary>
    /// A few trains on a few resources with every feature of the format, and so many zeros that events often coincide.
    /// </summary>
    public static DispatchProblem Tangle(int seed, int mostTrains = 4, double strictness = 1)
    {
        var random = new Random(seed);
        int resources = random.Next(3, 7);
        bool hasReleases = random.Next(2) == 0;
        Operation[][] trains =
        [
            .. Enumerable.Range(0, random.Next(2, mostTrains + 1)).Select(_ => Train(random.Next(3, 7))),
        ];
        return new DispatchProblem(
            trains,
            trains.SelectMany(
                (train, i) =>
                    new DelayCost[]
                    {
                        new(i, train.Length - 1, random.Next(12), random.Next(3)),
                        new(i, random.Next(train.Length), random.Next(12), random.Next(2), random.Next(3) * 4),
                    }
            )
        );

        Operation[] Train(int count) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => new Operation
                    {
                        EarliestStart = i > 0 && random.Next(4) == 0 ? random.Next(10) : 0,
                        LatestStart =
                            random.NextDouble() < strictness * (i == 0 ? 0.45 : 0.1)
                                ? (i == 0 ? 0 : random.Next(2, 20))
                                : null,
                        MinDuration = Math.Max(0, random.Next(-2, 6)),
                        Resources =
                        [
                            .. Enumerable
                                .Range(
                                    0,
                                    i < count - 1 ? (random.Next(6) + 2) / 3
                                        : random.NextDouble() < 0.06 * strictness ? 1
                                        : 0
                                )
                                .Select(_ => new ResourceUse(
                                    $"r{random.Next(resources)}",
                                    hasReleases ? Math.Max(0, random.Next(-3, 7)) : 0
                                )),
                        ],
                        Successors =
                        [
                            .. Enumerable
                                .Range(i + 1, count - i - 1)
                                .Where(next => next == i + 1 || random.Next(7) == 0),
                        ],
                    }),
            ];
    }

    /// <summary>
    /// Trains in both directions on a single line with two tracks at each station. Some start in a station.
    /// </summary>
    public static DispatchProblem SingleLine(int seed, int stations, int trainCount)
    {
        var random = new Random(seed);
        long release = random.Next(2) * 20;
        List<List<Operation>> trains = [];
        List<DelayCost> costs = [];
        for (int train = 0; train < trainCount; train++)
        {
            bool isUp = train % 2 == 0,
                isInside = train < 4;
            int first = isInside ? train / 2 : 0;
            long due = isInside ? 0 : random.Next(300 * trainCount),
                run = random.Next(100, 300);
            List<Operation> operations =
            [
                isInside ? StartsOn($"station {Place(first)} track {train % 2}", 0) : new Operation { LatestStart = 0 },
            ];
            for (int step = first + 1; step < stations; step++, due += run + 30)
            {
                Lead(
                    operations.Count == 1 ? 1 : 2,
                    [On($"section {Math.Min(Place(step - 1), Place(step))}", run, release) with { EarliestStart = due }]
                );
                Lead(
                    1,
                    [
                        On($"station {Place(step)} track 0", 0, release),
                        On($"station {Place(step)} track 1", 20, release),
                    ]
                );
            }
            Lead(2, [new Operation()]);
            trains.Add(operations);
            costs.Add(new DelayCost(train, operations.Count - 1, due, 1));

            int Place(int step) => isUp ? step : stations - 1 - step;

            void Lead(int lastFew, Operation[] next)
            {
                for (int i = operations.Count - lastFew; i < operations.Count; i++)
                    operations[i] = operations[i] with
                    {
                        Successors = [.. Enumerable.Range(operations.Count, next.Length)],
                    };
                operations.AddRange(next);
            }
        }
        return new DispatchProblem(trains, costs);
    }
}
