using System.Text.Json;

namespace Railgap.Formats.Osm.Reading;

/// <summary>Steps through JSON of any size, holding one token or one whole value in memory at a time.</summary>
internal sealed class JsonCursor
{
    private readonly Stream _stream;
    private readonly Func<Exception> _tooLarge;
    private byte[] _buffer = new byte[1 << 16];
    private int _start;
    private int _end;
    private bool _isAtEnd;
    private JsonReaderState _state;

    public JsonCursor(Stream stream, Func<Exception> tooLarge)
    {
        (_stream, _tooLarge) = (stream, tooLarge);
        Refill();
        if (Unread.StartsWith("\uFEFF"u8))
            _start = "\uFEFF"u8.Length;
    }

    /// <summary>The line on which the last token or value starts.</summary>
    public long Line { get; private set; }

    private long LinesPassed { get; set; }

    private ReadOnlySpan<byte> Unread => _buffer.AsSpan(_start.._end);

    /// <summary>The next token, with its text if it is a name or a string.</summary>
    public (JsonTokenType Type, string? Text) NextToken()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(Unread, _isAtEnd, _state);
            if (reader.Read())
            {
                bool isText = reader.TokenType is JsonTokenType.PropertyName or JsonTokenType.String;
                string? text = isText ? reader.GetString() : null;
                Pass(ref reader, reader.TokenStartIndex);
                return (reader.TokenType, text);
            }
            if (_isAtEnd)
                return (JsonTokenType.None, null);
            Refill();
        }
    }

    /// <summary>The next whole value, or null at the end of an array.</summary>
    public JsonDocument? NextValue()
    {
        while (true)
        {
            var reader = new Utf8JsonReader(Unread, _isAtEnd, _state);
            if (reader.Read())
            {
                long valueStart = reader.TokenStartIndex;
                JsonDocument? value = null;
                if (reader.TokenType == JsonTokenType.EndArray || JsonDocument.TryParseValue(ref reader, out value))
                {
                    Pass(ref reader, valueStart);
                    return value;
                }
            }
            if (_isAtEnd)
                throw new JsonException("The file ends too soon.", null, LinesPassed, null);
            Refill();
        }
    }

    private void Pass(ref Utf8JsonReader reader, long valueStart)
    {
        Line = 1 + LinesPassed + Unread[..(int)valueStart].Count((byte)'\n');
        LinesPassed += Unread[..(int)reader.BytesConsumed].Count((byte)'\n');
        _start += (int)reader.BytesConsumed;
        _state = reader.CurrentState;
    }

    private void Refill()
    {
        int kept = Unread.Length;
        if (kept >= RailwayCollector.MostElementBytes)
            throw _tooLarge();
        byte[] target = kept == _buffer.Length ? new byte[2 * kept] : _buffer;
        Unread.CopyTo(target);
        int read = _stream.ReadAtLeast(target.AsSpan(kept), target.Length - kept, throwOnEndOfStream: false);
        (_buffer, _start, _end) = (target, 0, kept + read);
        _isAtEnd = _end < target.Length;
    }
}
