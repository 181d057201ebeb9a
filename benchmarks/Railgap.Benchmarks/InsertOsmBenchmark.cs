using Railgap.Formats;
using Railgap.Formats.Osm.Reading;
using Railgap.Formats.Osm.Stations;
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
    private const int Trains = 500;
    private const int Metres = 250;
    private const long PeriodSeconds = 20 * 3600;

    private static readonly Speed Speed = Speed.FromKilometresPerHour(40);

    public override void Run(string[] args)
    {
        ImportedStation station = StationImporter.Import(OsmReader.Read(args[0]), new StationChoice());
        List<(string Entry, string Exit)> relations = Relations(station);
        Console.WriteLine(
            $"{station.Edges.Count} edges; {relations.Count} pairs of boundaries have a platform between.\n"
        );

        PrintHeader("arrivals", "inserted", "proven", "seconds");
        foreach (bool isEven in (bool[])[false, true])
        {
            var scenario = new Scenario(args[0], [.. station.ToTables(null), ExtraTrains(relations, isEven)]);
            InsertionResult result = InsertionSolver.Solve(scenario.ReadInsertionProblem());
            PrintRow(
                isEven ? "evenly spaced" : "at random",
                $"{result.Trains.Count(train => train.Plan is not null)}",
                $"{result.Trains.Count(train => train.IsProven)}",
                $"{result.SolveTime.TotalSeconds:F2}"
            );
            if (args.Length > 1)
                scenario.Save(args[1]);
        }
    }

    private static List<(string Entry, string Exit)> Relations(ImportedStation station)
    {
        var layout = new DirectedLayout(station.ToLayout());
        var pairs =
            from entry in station.Boundaries
            from exit in station.Boundaries
            let train = new ExtraTrain("", Time.Zero, Metres, Speed) { Entries = [entry.Id], Exits = [exit.Id] }
            where StopOption.All(layout, train).Count > 0
            select (entry.Id, exit.Id);
        return [.. pairs];
    }

    private static Table ExtraTrains(List<(string Entry, string Exit)> relations, bool isEven)
    {
        var random = new Random(1);
        var seconds = Enumerable
            .Range(0, Trains)
            .Select(i => isEven ? i * PeriodSeconds / Trains : random.NextInt64(PeriodSeconds));
        var trains = seconds
            .Order()
            .Select(
                (second, index) => (Number: index + 1, Second: second, Way: relations[random.Next(relations.Count)])
            );
        return Table.Of(
            InsertionTables.ExtraTrains,
            trains,
            ("train", train => $"T{train.Number}"),
            ("arrival", train => Time.At(4) + Duration.FromSeconds(train.Second)),
            ("min_dwell", _ => Duration.FromMinutes(3)),
            ("length", _ => Metres),
            ("speed", _ => Speed),
            ("entry", train => train.Way.Entry),
            ("exit", train => train.Way.Exit)
        );
    }
}
