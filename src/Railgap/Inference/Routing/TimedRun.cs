namespace Railgap.Inference.Routing;

/// <summary>
/// A movement from one published time to the next. The passing times between, and all the tracks, are inferred.
/// </summary>
internal sealed class TimedRun
{
    /// <param name="number">Its position among all runs, which settles ties.</param>
    /// <param name="train">The first train that makes it.</param>
    /// <param name="stations">Its way, ends included.</param>
    /// <param name="sections">The sections between those.</param>
    /// <param name="evenTimes">The time at each station if nothing is in the way.</param>
    public TimedRun(
        int number,
        string train,
        ReadOnlySpan<int> stations,
        ReadOnlySpan<SectionTraffic> sections,
        ReadOnlySpan<int> evenTimes
    )
    {
        (Number, Train) = (number, train);
        Traversals = new SectionTraversal[sections.Length];
        for (int i = 0; i < sections.Length; i++)
        {
            Traversals[i] = new SectionTraversal(this, i, sections[i], stations[i], (evenTimes[i], evenTimes[i + 1]));
            sections[i].Traversals.Add(Traversals[i]);
        }
    }

    public int Number { get; }

    public string Train { get; }

    /// <summary>The trains that are coupled to <see cref="Train"/> here; null if there are none.</summary>
    public List<string>? Coupled { get; private set; }

    public SectionTraversal[] Traversals { get; }

    public void Couple(string train) => (Coupled ??= []).Add(train);

    public bool Carries(string train) => train == Train || Coupled?.Contains(train) == true;

    /// <summary>The train that one of its trains is coupled to, or null.</summary>
    public string? PartnerOf(string train) => train == Train ? Coupled?[0] : Train;

    /// <summary>Whether it is the end of a way. It is not the whole way when it was cut at 0:00.</summary>
    public bool Follows(List<int> way)
    {
        int cut = way.Count - 1 - Traversals.Length;
        return cut >= 0 && Array.TrueForAll(Traversals, traversal => traversal.From == way[cut + traversal.Index]);
    }
}
