using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Workbench.Editing;

/// <summary>A scenario cut down to a few trains, which the usual readers and checker get through in moments.</summary>
internal static class Excerpt
{
    /// <summary>These trains and any that they are coupled to, with no connections or turnarounds to others.</summary>
    public static Scenario Of(Scenario scenario, IEnumerable<string> trains)
    {
        Table calls = scenario.Get(TimetableTables.Calls);
        HashSet<string> kept = WithCoupled(calls, trains);
        Table details = OnlyTrains(scenario.FindOrEmpty(TimetableTables.Trains), kept);
        var nextTrain = details.Column("next_train");
        var linksOut = Enumerable
            .Range(0, details.Rows.Count)
            .Where(row => !kept.Contains(nextTrain(details.Rows[row])));
        if (scenario.Find(DiversionTables.Diverted) is { } diverted)
            scenario = scenario.With(OnlyTrains(diverted, kept));
        return scenario
            .Without(ConnectionTable.Schema)
            .With(OnlyTrains(calls, kept), details.WithCells("next_train", linksOut, _ => null));
    }

    private static Table OnlyTrains(Table table, HashSet<string> trains)
    {
        var trainOf = table.Column("train");
        return table.Where(row => trains.Contains(trainOf(row)));
    }

    private static HashSet<string> WithCoupled(Table calls, IEnumerable<string> trains)
    {
        var trainOf = calls.Column("train");
        var partnerOf = calls.Column("coupled_to");
        var pairs = calls.Rows.Where(row => partnerOf(row).Length > 0).Select(row => (trainOf(row), partnerOf(row)));
        HashSet<(string Train, string Partner)> couplings = [.. pairs];

        HashSet<string> kept = [.. trains];
        for (int before = 0; kept.Count > before; )
        {
            before = kept.Count;
            foreach (var (train, partner) in couplings)
            {
                if (kept.Contains(train) || kept.Contains(partner))
                    kept.UnionWith([train, partner]);
            }
        }
        return kept;
    }
}
