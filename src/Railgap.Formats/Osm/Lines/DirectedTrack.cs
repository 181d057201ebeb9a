namespace Railgap.Formats.Osm.Lines;

/// <summary>A stretch of track in one direction, with those that a train can take next without reversing.</summary>
internal sealed class DirectedTrack(MappedTrack stretch, bool isForward)
{
    public MappedTrack Stretch => stretch;

    public long From => isForward ? stretch.From : stretch.To;

    public long To => isForward ? stretch.To : stretch.From;

    public long SecondNode => stretch.Nodes[isForward ? 1 : ^2];

    public long LastNodeButOne => stretch.Nodes[isForward ? ^2 : 1];

    public bool IsWrongLine => isForward ? stretch.UsuallyForward < 0 : stretch.UsuallyForward > 0;

    public DirectedTrack[] Next { get; private set; } = [];

    /// <summary>
    /// Both directions of each stretch, linked as the switches allow, by the node at which they start.
    /// </summary>
    public static ILookup<long, DirectedTrack> Link(TrackMap map, IEnumerable<MappedTrack> stretches)
    {
        List<DirectedTrack> tracks =
        [
            .. stretches.SelectMany(stretch => new DirectedTrack[] { new(stretch, true), new(stretch, false) }),
        ];
        var leaving = tracks.ToLookup(track => track.From);
        foreach (var arriving in tracks.GroupBy(track => track.To))
        {
            var junction = new Junction(map, arriving.Key);
            foreach (DirectedTrack track in arriving)
            {
                long behind = track.LastNodeButOne;
                var onward = leaving[track.To].Where(next => next.SecondNode != behind);
                track.Next = [.. onward.Where(next => !junction.Forbids(behind, next.SecondNode))];
            }
        }
        return leaving;
    }
}
