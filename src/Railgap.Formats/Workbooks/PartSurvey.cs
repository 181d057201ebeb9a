using System.Runtime.CompilerServices;
using System.Text;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Workbooks;

/// <summary>
/// Holds a workbook's part against the limits by skimming its bytes for tags. That is many times quicker than parsing
/// the XML and keeps nothing, so a small file that unpacks to a huge sheet is refused at once.
/// </summary>
internal sealed class PartSurvey(string source)
{
    private const int ChunkLength = 1 << 16;

    /// <summary>Enough of a tag for its name and a cell's address.</summary>
    private const int TagStart = 24;

    /// <summary>More than the longest cell takes with every character escaped.</summary>
    private const int LongestRun = 1 << 20;

    /// <summary>A row may have this many cells that are empty but formatted.</summary>
    private const int SheetColumns = 16_384;

    private readonly TableSize _size = new(source);
    private int _rows;
    private int _sharedTexts;
    private int _mergedCells;
    private int _column;

    /// <summary>In the current row: all its cells, and those with a value.</summary>
    private int _cells;
    private int _width;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Check(Stream part)
    {
        byte[] buffer = new byte[ChunkLength + TagStart];
        int carried = 0;
        long run = 0;
        while (true)
        {
            int length = carried + part.ReadAtLeast(buffer.AsSpan(carried), ChunkLength, throwOnEndOfStream: false);
            bool isLast = length - carried < ChunkLength;
            // Tags that start in the last few bytes are left for the next chunk, which has the rest of them.
            int end = isLast ? length : length - TagStart;
            for (int at = 0; at < end; at++)
            {
                int skipped = buffer.AsSpan(at, end - at).IndexOf((byte)'<');
                run += skipped < 0 ? end - at : skipped;
                if (run > LongestRun)
                    throw Limits.Exceeded(source, Limits.CellLength, "characters in a cell");
                if (skipped < 0)
                    break;
                at += skipped;
                run = 0;
                if (at + 1 < length && buffer[at + 1] != '/')
                    Count(buffer.AsSpan(at + 1, Math.Min(TagStart, length - at - 1)));
            }
            if (isLast)
                return;
            carried = TagStart;
            buffer.AsSpan(end, carried).CopyTo(buffer);
        }
    }

    private static int? ColumnIn(ReadOnlySpan<byte> attributes)
    {
        if (attributes is not [(byte)' ', (byte)'r', (byte)'=', _, .. var quoted])
            return null;
        int length = quoted.IndexOfAny("\"'"u8);
        Span<char> address = stackalloc char[Math.Max(length, 0)];
        Encoding.Latin1.GetChars(quoted[..address.Length], address);
        return CellAddress.Parse(address)?.Column;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Count(ReadOnlySpan<byte> tag)
    {
        int nameEnd = tag.IndexOfAny(" />"u8);
        if (nameEnd < 0)
            return;
        ReadOnlySpan<byte> name = tag[..nameEnd];
        name = name[(name.IndexOf((byte)':') + 1)..];

        if (name.SequenceEqual("c"u8))
        {
            _column = ColumnIn(tag[nameEnd..]) ?? _column + 1;
            if (++_cells > SheetColumns)
                throw Limits.Exceeded(source, Limits.Columns, "columns");
        }
        else if (name.SequenceEqual("v"u8) || name.SequenceEqual("is"u8))
        {
            // A few stray cells far to the right may hold only spaces. The parser judges those.
            if (++_width > Limits.Columns)
                throw Limits.Exceeded(source, Limits.Columns, "columns");
            _size.Widen(Math.Min(_column + 1, Limits.Columns));
            if (_width == 1)
                _size.AddRow();
        }
        else if (name.SequenceEqual("row"u8))
        {
            (_column, _cells, _width) = (-1, 0, 0);
            Tally(ref _rows, Limits.SheetRows, "rows in a sheet");
        }
        else if (name.SequenceEqual("si"u8))
        {
            Tally(ref _sharedTexts, Limits.Rows, "different texts in a workbook");
        }
        else if (name.SequenceEqual("mergeCell"u8))
        {
            Tally(ref _mergedCells, Limits.SheetRows, "merged cells in a sheet");
        }
    }

    private void Tally(ref int count, int limit, string what)
    {
        if (++count > limit)
            throw Limits.Exceeded(source, limit, what);
    }
}
