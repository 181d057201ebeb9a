using Google.Protobuf;
using Railgap.Model;

namespace Railgap.Formats.Export;

/// <summary>
/// Encodes trip updates as a GTFS-Realtime 2.0 <c>FeedMessage</c>. Each method writes one of the specification's
/// messages, and each constant in it is the number of a field there. So few need no generated classes.
/// </summary>
internal sealed class RealtimeWriter(ScenarioCalendar calendar)
{
    /// <summary>Writes the message, and leaves the stream open.</summary>
    public void Write(Stream stream, IEnumerable<TripUpdate> updates, DateTimeOffset now)
    {
        const int Header = 1,
            Entity = 2;
        var message = new Message().Add(Header, FeedHeader(now));
        foreach (TripUpdate update in updates)
            message.Add(Entity, FeedEntity(update));
        stream.Write(message.ToArray());
    }

    private static Message FeedHeader(DateTimeOffset now)
    {
        const int Version = 1,
            Incrementality = 2,
            Timestamp = 3;
        const int FullDataset = 0;
        return new Message()
            .Add(Version, "2.0")
            .Add(Incrementality, FullDataset)
            .Add(Timestamp, now.ToUnixTimeSeconds());
    }

    private static Message TripDescriptor(SourceTrip trip, TripRelation relation)
    {
        const int TripId = 1,
            StartTime = 2,
            StartDate = 3,
            ScheduleRelationship = 4,
            RouteId = 5,
            DirectionId = 6;
        return new Message()
            .Add(TripId, trip.TripId)
            .Add(StartTime, trip.StartTime)
            .Add(StartDate, GtfsWriter.Format(trip.ServiceDate))
            .Add(ScheduleRelationship, (int)relation)
            .Add(RouteId, trip.RouteId)
            .Add(DirectionId, trip.Direction);
    }

    private static Message? StopTimeProperties(StopUpdate stop)
    {
        const int PickupType = 3,
            DropOffType = 4;
        const int None = 1;
        if (!stop.EndsHere && !stop.StartsHere)
            return null;
        return new Message()
            .Add(PickupType, stop.EndsHere ? None : null)
            .Add(DropOffType, stop.StartsHere ? None : null);
    }

    private Message FeedEntity(TripUpdate update)
    {
        const int Id = 1,
            TripUpdateField = 3;
        return new Message().Add(Id, update.Id).Add(TripUpdateField, TripUpdateOf(update));
    }

    private Message TripUpdateOf(TripUpdate update)
    {
        const int Trip = 1,
            StopTimeUpdateField = 2;
        var message = new Message().Add(Trip, TripDescriptor(update.Trip, update.Relation));
        foreach (StopUpdate stop in update.Stops)
            message.Add(StopTimeUpdateField, StopTimeUpdate(stop));
        return message;
    }

    private Message StopTimeUpdate(StopUpdate stop)
    {
        const int StopSequence = 1,
            Arrival = 2,
            Departure = 3,
            StopId = 4,
            ScheduleRelationship = 5,
            Properties = 6;
        const int Scheduled = 0,
            Skipped = 1;
        return new Message()
            .Add(StopSequence, stop.Stop.Sequence)
            .Add(Arrival, StopTimeEvent(stop.Arrival))
            .Add(Departure, StopTimeEvent(stop.Departure))
            .Add(StopId, stop.Stop.StopId)
            .Add(ScheduleRelationship, stop.IsSkipped ? Skipped : Scheduled)
            .Add(Properties, StopTimeProperties(stop));
    }

    private Message? StopTimeEvent(StopEvent? happening)
    {
        const int Delay = 1,
            PosixTime = 2;
        if (happening is not var (time, delay))
            return null;
        return new Message()
            .Add(Delay, (long?)delay?.Seconds)
            .Add(PosixTime, calendar.Instant(time).ToUnixTimeSeconds());
    }

    /// <summary>The fields of one message. A null value is left out.</summary>
    private sealed class Message
    {
        private const int BufferSize = 64;

        private readonly List<Action<CodedOutputStream>> _fields = [];

        /// <summary>On the wire, int32, int64, the unsigned types and enums all look alike.</summary>
        public Message Add(int field, long? number) =>
            number is { } value ? Add(field, WireFormat.WireType.Varint, output => output.WriteInt64(value)) : this;

        public Message Add(int field, string? text) =>
            text is null ? this : Add(field, WireFormat.WireType.LengthDelimited, output => output.WriteString(text));

        public Message Add(int field, Message? inner)
        {
            if (inner is null)
                return this;
            var bytes = ByteString.CopyFrom(inner.ToArray());
            return Add(field, WireFormat.WireType.LengthDelimited, output => output.WriteBytes(bytes));
        }

        public byte[] ToArray()
        {
            using var bytes = new MemoryStream();
            using (var output = new CodedOutputStream(bytes, BufferSize, leaveOpen: true))
                _fields.ForEach(write => write(output));
            return bytes.ToArray();
        }

        private Message Add(int field, WireFormat.WireType type, Action<CodedOutputStream> writeValue)
        {
            _fields.Add(output => output.WriteTag(field, type));
            _fields.Add(writeValue);
            return this;
        }
    }
}
