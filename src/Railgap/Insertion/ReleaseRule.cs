namespace Railgap.Insertion;

/// <summary>When a movement gives up an edge.</summary>
public enum ReleaseRule
{
    /// <summary>When its tail has left the edge.</summary>
    Tail,

    /// <summary>
    /// Its own length's running time after its head left the edge, even if it then stands with its tail still there.
    /// </summary>
    Fixed,
}
