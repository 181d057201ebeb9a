namespace Railgap.Formats.Osm.Reading;

/// <summary>Limits how much is read at one go. The XML reader would hold a value of any size in memory.</summary>
internal sealed class MeteredStream(Stream inner, long mostBytes, Func<Exception> refusal) : Stream
{
    private long _bytes;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public void StartAnew() => _bytes = 0;

    public override int Read(byte[] buffer, int offset, int count)
    {
        int read = inner.Read(buffer, offset, count);
        _bytes += read;
        return _bytes <= mostBytes ? read : throw refusal();
    }

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
