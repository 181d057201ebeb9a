using Railgap.Formats;
using Railgap.Formats.Osm;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;
using Railgap.Insertion;
using Railgap.Insertion.Routing;
using Railgap.Model;

namespace Railgap.Benchmarks;

internal sealed class InsertOsmBenchmark()
    : Benchmark(
        "insert-osm",
        "STATION.osm [DIR]: 500 synthetic through trains in 20 hours, on found routes; DIR gets the last scenario"
    )
{
    private const int Trains = 500,
        Metres = 250;

    public override void Run(string[] args)
    {
        using FileStream file = File.OpenRead(args[0]);
        ImportedStation station = OsmImporter.Read(file, args[0]);
        var graph = new TrackGraph(station.Layout);
        var speed = Speed.FromKilometresPerHour(40);
        IEnumerable<string> boundaries = station.NodesByKind[Junction.Boundary];
        (string Entry, string Exit)[] relations =
        [
            .. from entry in boundaries
            from exit in boundaries
            where
                Berth
                    .All(graph, new ExtraTrain("", Time.Zero, Metres, speed) { Entries = [entry], Exits = [exit] })
                    .Count > 0
            select (entry, exit),
        ];
        Console.WriteLine(
            $"{station.Layout.Edges.Count} edges; {relations.Length} pairs of boundary nodes are joined by way of a platform.\n"
        );

        PrintHeader("arrivals", "inserted", "proven", "seconds");
        foreach (bool isEven in (bool[])[false, true])
        {
            var random = new Random(1);
            long period = Duration.FromHours(20).Milliseconds / 1000;
            var rows = Enumerable
                .Range(0, Trains)
                .Select(i => isEven ? i * period / Trains : random.NextInt64(period))
                .Order()
                .Select(
                    (second, i) =>
                        (
                            Id: $"T{i + 1}",
                            Arrival: Time.At(4) + Duration.FromSeconds(second),
                            Way: relations[random.Next(relations.Length)]
                        )
                );
            Scenario scenario = station.Scenario.With(
                Table.Of(
                    InsertionTables.ExtraTrains,
                    rows,
                    ("train", t => t.Id),
                    ("arrival", t => t.Arrival),
                    ("min_dwell", _ => Duration.FromMinutes(3)),
                    ("length", _ => Metres),
                    ("speed", _ => speed),
                    ("entry", t => t.Way.Entry),
                    ("exit", t => t.Way.Exit)
                )
            );
            InsertionResult result = InsertionSolver.Solve(scenario.ReadInsertionProblem());
            PrintRow(
                isEven ? "evenly spaced" : "at random",
                $"{result.Trains.Count(t => t.Plan is not null)}",
                $"{result.Trains.Count(t => t.IsProven)}",
                $"{result.SolveTime.TotalSeconds:F2}"
            );
            if (args.Length > 1)
                scenario.Save(args[1]);
        }
    }
}
