using System.IO.Compression;
using System.IO.Hashing;

namespace Railgap.Formats.Tables;

/// <summary>Unpacks one file of a zip, and holds it against its checksum, which unpacking alone does not.</summary>
internal sealed class ArchiveEntryStream(string source, ZipArchiveEntry entry, Lock turn) : Stream
{
    private readonly Crc32 _checksum = new();
    private Stream? _unpacked;
    private long _position;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => entry.Length;

    public override long Position
    {
        get => _position;
        set => throw new NotSupportedException();
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        buffer = buffer[..(int)Math.Min(buffer.Length, Length - _position)];
        if (buffer.IsEmpty)
            return 0;
        int count = Unpack(buffer);
        _checksum.Append(buffer[..count]);
        _position += count;
        bool isWrong = _position == Length && _checksum.GetCurrentHashAsUInt32() != entry.Crc32;
        return count == 0 || isWrong ? throw Archive.Damaged(source) : count;
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            _unpacked?.Dispose();
        base.Dispose(disposing);
    }

    private int Unpack(Span<byte> buffer)
    {
        try
        {
            lock (turn)
                return (_unpacked ??= entry.Open()).Read(buffer);
        }
        catch (Exception fault) when (Archive.IsDamage(fault))
        {
            throw Archive.Damaged(source);
        }
    }
}
