namespace Railgap.Inference.Topology;

/// <summary>A section as the stopping patterns show it, before any day's trains have given it tracks.</summary>
internal sealed class InferredSection(int from, int to, double metres, Hop hop, KnownSection? known)
{
    public int From { get; private set; } = from;

    public int To { get; private set; } = to;

    /// <summary>As the crow flies, or a stand-in from the running time where a station has no position.</summary>
    public double Metres => metres;

    /// <summary>What is published of it.</summary>
    public Hop Hop => hop;

    public KnownSection? Known => known;

    /// <summary>The best figure for the length along the rails.</summary>
    public double Length => Math.Max(1, (double?)known?.Section.Length ?? hop.Length ?? metres);

    public int OtherEnd(int station) => station == From ? To : From;

    public void Reverse() => (From, To) = (To, From);
}
