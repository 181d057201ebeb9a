using Railgap.Model;
using Sylvan.Data.Csv;

namespace Railgap.Formats.Tables;

/// <summary>How scenarios and feeds alike are split into rows and cells.</summary>
internal static class CsvRows
{
    /// <summary>A last row of our own. If it does not come out as a row, an open quote has swallowed it.</summary>
    public const string EndMark = "\uffff";

    private const int LongestRow = 1 << 20;

    /// <summary>A reader that stands before the text's first row.</summary>
    public static CsvDataReader Open(string text, char separator) => Open(new StringReader(text), separator);

    /// <summary>A reader that stands before the text's first row, and closes the text when it is disposed.</summary>
    public static CsvDataReader Open(TextReader text, char separator)
    {
        var options = new CsvDataReaderOptions
        {
            HasHeaders = false,
            Delimiter = separator,
            CsvStyle = CsvStyle.Lax,
            Comment = '\ufffe',
            MaxBufferSize = LongestRow,
        };
        // The first row, too, is ours: the reader takes an empty one for the end of the file.
        var csv = CsvDataReader.Create(new FramedText(text, EndMark), options);
        csv.Read();
        return csv;
    }

    public static InputException Unended(string source, int row)
    {
        string problem =
            $"The row does not end within the limit of {Words.Number(LongestRow)} characters: "
            + "a quote is never closed, or this is no CSV file.";
        return new([new InputError(source, problem, "Close the quote, or remove it.") { Row = row }]);
    }
}
