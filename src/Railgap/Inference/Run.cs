namespace Railgap.Inference;

/// <summary>A movement from one published time to the next. The times between, and all the tracks, are ours to choose.</summary>
internal sealed class Run
{
    /// <summary>Sets out the stations at their even times; the first and last time are the published ones.</summary>
    public Run(int number, int[] stations, int[] even, Func<int, int, Line> between)
    {
        Number = number;
        Stations = stations;
        Even = even;
        Times = [.. even];
        Earliest = [.. even];
        Latest = [.. even];
        Passages = new Passage[stations.Length - 1];
        for (int i = 0; i < Passages.Length; i++)
        {
            Passages[i] = new Passage(this, i, between(stations[i], stations[i + 1]));
            Passages[i].Line.Passages.Add(Passages[i]);
        }
    }

    public int Number { get; }

    public int[] Stations { get; }

    /// <summary>The time at each station if nothing is in the way.</summary>
    public int[] Even { get; }

    public int[] Times { get; }

    public int[] Earliest { get; }

    public int[] Latest { get; }

    public Passage[] Passages { get; }

    /// <summary>The trains that make this movement; more than one when they are coupled.</summary>
    public List<string> Trains { get; } = [];

    /// <summary>How far the run is from even times and normal tracks.</summary>
    public double Cost
    {
        get
        {
            double cost = 0;
            foreach (Passage passage in Passages)
                cost += passage.TrackCost(passage.Track) + passage.PaceCost(passage.Exit - passage.Entry);
            return cost;
        }
    }

    /// <summary>Bounds each passing time by what the passages before and after it allow.</summary>
    public void OpenWindows()
    {
        for (int i = 1; i < Passages.Length; i++)
            (Earliest[i], Latest[i]) = (
                Earliest[i - 1] + Passages[i - 1].Shortest,
                Math.Min(Even[^1], Latest[i - 1] + Passages[i - 1].Longest)
            );
        for (int i = Passages.Length - 1; i > 0; i--)
            (Earliest[i], Latest[i]) = (
                Math.Max(Earliest[i], Earliest[i + 1] - Passages[i].Longest),
                Math.Min(Latest[i], Latest[i + 1] - Passages[i].Shortest)
            );
    }
}
