using Railgap.Inference;
using Railgap.Inference.Operating;

namespace Railgap.Formats.Gtfs;

/// <summary>Which trips one unit works in turn: by <c>transfers.txt</c>, and else by <c>block_id</c>.</summary>
internal sealed class FeedWorkings
{
    private readonly List<(string From, string To)> _linkedTrips = [];

    /// <summary>The file only refines the import, which does without one that it cannot read.</summary>
    public FeedWorkings(FeedFiles feed)
    {
        try
        {
            using FeedTable? table = feed.ReadIfPresent("transfers.txt");
            if (table is not null)
                ReadLinkedTrips(table);
        }
        catch (InputException refusal)
        {
            feed.Warn($"The feed's transfers are ignored. {refusal.Message}");
        }
    }

    /// <summary>
    /// Copies from <c>frequencies.txt</c> have none, since the feed does not say which copy is meant.
    /// </summary>
    public IEnumerable<UnitWorking> Among(IEnumerable<TripCopy> copies)
    {
        List<TripCopy> timed = [.. copies.Where(copy => copy.Trip.Frequencies.Count == 0)];
        var byTrip = timed.ToLookup(copy => copy.Trip.Id);
        var linked =
            from link in _linkedTrips
            from copy in byTrip[link.From]
            from next in byTrip[link.To].Where(next => Follows(next, copy))
            select new UnitWorking(copy.Train.Id, next.Train.Id);
        var inBlocks =
            from copy in timed
            where copy.Trip.Block is not null
            orderby Departure(copy.Train)
            group copy.Train.Id by (copy.Trip.Block, copy.Day) into block
            from working in block.Zip(block.Skip(1), (train, next) => new UnitWorking(train, next))
            select working;
        return linked.Concat(inBlocks);
    }

    private static int? Departure(PublishedTrip train) => train.Stops[0].Departure + train.Offset;

    /// <summary>
    /// A linked trip is of the same service day, or of the next if it would otherwise leave too soon.
    /// </summary>
    private static bool Follows(TripCopy next, TripCopy copy)
    {
        bool isNextDay = next.Trip.Stops[0].Departure < copy.Trip.Stops[^1].Arrival;
        return next.Day == copy.Day + (isNextDay ? 1 : 0);
    }

    private void ReadLinkedTrips(FeedTable table)
    {
        int from = table.Optional("from_trip_id");
        int to = table.Optional("to_trip_id");
        int type = table.Optional("transfer_type");
        while (table.Next())
        {
            // Both types mean the same vehicle: with 4 the passengers may stay on board, and with 5 they may not.
            if (table.Integer(type) is 4 or 5)
                _linkedTrips.Add((table.Text(from), table.Text(to)));
        }
    }
}
