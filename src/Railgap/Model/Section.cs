namespace Railgap.Model;

/// <summary>The line between two adjacent stations.</summary>
/// <param name="Id">How closures refer to it.</param>
/// <param name="From">The station at one end. Trains leaving it normally use track 1.</param>
/// <param name="To">The station at the other end. Trains leaving it normally use track 2, if there is one.</param>
public sealed record Section(string Id, string From, string To)
{
    /// <summary>The rescheduling search keeps a set of tracks in one machine word.</summary>
    internal const int MostTracks = 64;

    /// <summary>The number of tracks, from 1 to 64.</summary>
    public int Tracks { get; init; } = 1;

    /// <summary>The least time between following trains on one track; null lets in one train at a time.</summary>
    public Duration? Headway { get; init; }

    /// <summary>The least time from one train leaving a track to an opposing train entering it.</summary>
    public Duration Margin { get; init; }

    /// <summary>What a replacement bus takes from one end to the other; null for as long as its train.</summary>
    public Duration? RoadTime { get; init; }

    /// <summary>The length in metres.</summary>
    public decimal? Length { get; init; }

    /// <summary>What an imported timetable calls the tracks, as in <c>1=FL|3=SL</c>. It is only a note.</summary>
    internal string? Lines { get; init; }

    /// <summary>The track that a train leaving <paramref name="station"/> takes unless told otherwise.</summary>
    internal int NormalTrack(string station) => station == From || Tracks == 1 ? 1 : 2;

    internal string OtherEnd(string station) => station == From ? To : From;
}
