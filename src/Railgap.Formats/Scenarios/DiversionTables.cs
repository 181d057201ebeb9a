using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Scenarios;

/// <summary>
/// The <c>diversions</c> table, and the <c>diverted</c> table in which a result has its runs over them.
/// </summary>
internal static class DiversionTables
{
    public static readonly Schema Diversions = new("diversions", ["diversion", "stations", "run_times"], [])
    {
        Key = ["diversion"],
    };

    /// <summary>A row for each inner station of a diversion that a train takes, in running order.</summary>
    public static readonly Schema Diverted = new(
        "diverted",
        ["train", "diversion", "station", "arrival", "departure"],
        ["track", "platform"]
    );

    /// <summary>No diversions when the table is absent.</summary>
    public static IReadOnlyList<Diversion> Read(Scenario scenario, Network network)
    {
        if (!scenario.Has(Diversions))
            return [];
        var known = new Places(network).Stations;
        return scenario.Read(Diversions, row =>
        {
            string[] stations = row.Resolve("stations", () =>
                Way([.. row.List("stations").Select(known.Exact)], network)
            );
            Duration[] times = row.Durations("run_times");
            if (row.IsValid && (times.Length != stations.Length - 1 || times.Contains(Duration.Zero)))
            {
                string needed = Words.Count(stations.Length - 1, "running time");
                row.Fault(
                    "run_times",
                    $"This way needs {needed} above zero.",
                    "Give one for each section, as in 6m|9m."
                );
            }
            return new Diversion(row.Text("diversion"), stations, times);
        });
    }

    public static Table Write(IEnumerable<Diversion> diversions) =>
        Table.Of(
            Diversions,
            diversions,
            ("diversion", diversion => diversion.Id),
            ("stations", diversion => diversion.Stations),
            ("run_times", diversion => diversion.RunTimes)
        );

    public static Table WriteDiverted(RevisedTimetable revised) =>
        Table.Of(
            Diverted,
            revised.Diversions.SelectMany(run =>
                run.Via.Zip(run.Way(revised.Planned).Stations.Skip(1), (row, station) => (run, row, station))
            ),
            ("train", via => revised.Planned.Trains[via.run.Train].Id),
            ("diversion", via => via.run.Diversion.Id),
            ("station", via => via.station),
            ("arrival", via => via.row.Arrival),
            ("departure", via => via.row.Departure),
            ("track", via => via.row.Track),
            ("platform", via => via.row.Platform)
        );

    private static string[] Way(List<Station> stations, Network network)
    {
        if (stations.Count < 2)
            throw new ValueException("A diversion needs at least two stations.", "List them in order, separated by |.");
        if (stations.CountBy(station => station).FirstOrDefault(visits => visits.Value > 1).Key is { } twice)
            throw new ValueException($"The way visits {twice.Label} twice.", "List each station once.");
        foreach (var (from, to) in stations.Zip(stations.Skip(1)))
        {
            if (network.Between(from.Id, to.Id) is null)
            {
                throw new ValueException(
                    $"No section joins {from.Label} and {to.Label}.",
                    "List every station that the way passes, or add the section."
                );
            }
        }
        return [.. stations.Select(station => station.Id)];
    }
}
