namespace Railgap.Formats.Tables;

/// <summary>A file's text between two rows of Railgap's own, with line feeds for every kind of line end.</summary>
internal sealed class FramedText(TextReader text, string frame) : TextReader
{
    private ReadOnlyMemory<char> _pending = $"{frame}\n".AsMemory();
    private bool _hasEnded;
    private bool _followsReturn;

    public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));

    public override int Read(Span<char> buffer)
    {
        while (_pending.IsEmpty && !_hasEnded && !buffer.IsEmpty)
        {
            int read = text.Read(buffer);
            if (read == 0)
                (_pending, _hasEnded) = ($"\n{frame}\n".AsMemory(), true);
            else if (WithLineFeeds(buffer[..read]) is > 0 and var length)
                return length;
        }
        int count = Math.Min(_pending.Length, buffer.Length);
        _pending.Span[..count].CopyTo(buffer);
        _pending = _pending[count..];
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            text.Dispose();
        base.Dispose(disposing);
    }

    /// <returns>The text's new length.</returns>
    private int WithLineFeeds(Span<char> chunk)
    {
        int length = 0;
        Span<char> rest = chunk;
        while (!rest.IsEmpty)
        {
            if (_followsReturn && rest[0] == '\n')
                rest = rest[1..];
            int lineEnd = rest.IndexOf('\r');
            _followsReturn = lineEnd >= 0;
            if (_followsReturn)
                rest[lineEnd] = '\n';
            int taken = _followsReturn ? lineEnd + 1 : rest.Length;
            rest[..taken].CopyTo(chunk[length..]);
            length += taken;
            rest = rest[taken..];
        }
        return length;
    }
}
