using Google.Protobuf;

namespace Railgap.Formats.Osm.Reading;

/// <summary>The fields of one Protocol Buffers message, by number, with no generated code.</summary>
internal sealed class ProtobufMessage
{
    private readonly List<(int Field, long Number, ByteString? Bytes)> _fields = [];

    public ProtobufMessage(CodedInputStream input)
    {
        for (uint tag = input.ReadTag(); tag != 0; tag = input.ReadTag())
        {
            int field = WireFormat.GetTagFieldNumber(tag);
            WireFormat.WireType type = WireFormat.GetTagWireType(tag);
            if (type == WireFormat.WireType.Varint)
                _fields.Add((field, input.ReadInt64(), null));
            else if (type == WireFormat.WireType.LengthDelimited)
                _fields.Add((field, 0, input.ReadBytes()));
            else
                input.SkipLastField();
        }
    }

    public static long FromZigZag(long value) => (value >>> 1) ^ -(value & 1);

    public long? Number(int field) =>
        _fields.FindLast(one => one.Field == field && one.Bytes is null) is { Field: > 0 } found ? found.Number : null;

    public IEnumerable<ByteString> Bytes(int field) =>
        _fields.Where(one => one.Field == field).Select(one => one.Bytes).OfType<ByteString>();

    public IEnumerable<ProtobufMessage> Messages(int field) =>
        Bytes(field).Select(bytes => new ProtobufMessage(bytes.CreateCodedInput()));

    /// <summary>A repeated number, whether it is packed or not.</summary>
    public List<long> Numbers(int field)
    {
        List<long> numbers = [];
        foreach (var (number, value, bytes) in _fields)
        {
            if (number != field)
                continue;
            if (bytes is null)
            {
                numbers.Add(value);
                continue;
            }
            using CodedInputStream packed = bytes.CreateCodedInput();
            while (!packed.IsAtEnd)
                numbers.Add(packed.ReadInt64());
        }
        return numbers;
    }

    /// <summary>Signed numbers, of which each is stored as its difference from the one before.</summary>
    public List<long> RunningSums(int field)
    {
        List<long> numbers = Numbers(field);
        long sum = 0;
        for (int i = 0; i < numbers.Count; i++)
            numbers[i] = sum = unchecked(sum + FromZigZag(numbers[i]));
        return numbers;
    }
}
