namespace Railgap.Model;

/// <summary>A way round works, which trains may take in either direction.</summary>
public sealed record Diversion
{
    /// <summary>Refuses a way that visits a station twice, or that lacks a running time for a section.</summary>
    public Diversion(string id, IEnumerable<string> stations, IEnumerable<Duration> runTimes)
    {
        Id = id;
        Stations = [.. stations];
        RunTimes = [.. runTimes];
        Require.That(Stations.Count >= 2, $"Diversion '{id}' needs at least two stations.");
        Require.That(Stations.Distinct().Count() == Stations.Count, $"Diversion '{id}' visits a station twice.");
        Require.That(
            RunTimes.Count == Stations.Count - 1 && RunTimes.All(time => time > Duration.Zero),
            $"Diversion '{id}' needs one running time above zero for each of its sections."
        );
    }

    /// <summary>Its name.</summary>
    public string Id { get; }

    /// <summary>Its stations, from where it leaves a train's route to where it rejoins.</summary>
    public IReadOnlyList<string> Stations { get; }

    /// <summary>The running time from each station to the next, the same in both directions.</summary>
    public IReadOnlyList<Duration> RunTimes { get; }

    /// <summary>The same way in the running order of a train that enters it at this end.</summary>
    internal Diversion From(string end) => end == Stations[0] ? this : new(Id, Stations.Reverse(), RunTimes.Reverse());

    /// <summary>Whether these are its two ends, in either order.</summary>
    internal bool Joins(string station, string otherStation) =>
        (station, otherStation) == (Stations[0], Stations[^1])
        || (station, otherStation) == (Stations[^1], Stations[0]);

    internal static void Validate(IReadOnlyList<Diversion> diversions, Network network)
    {
        Require.UniqueIds(diversions, diversion => diversion.Id, "diversion");
        foreach (Diversion diversion in diversions)
            diversion.Validate(network);
    }

    internal void Validate(Network network)
    {
        foreach (var (from, to) in Stations.Zip(Stations.Skip(1)))
            Require.That(
                network.Between(from, to) is not null,
                $"Diversion '{Id}' runs from '{from}' to '{to}', which no section joins."
            );
    }
}
