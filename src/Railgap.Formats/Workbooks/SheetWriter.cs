using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Workbooks;

/// <summary>
/// Writes a table as a sheet. Times and numbers become cells to calculate with; nothing becomes a formula.
/// </summary>
internal sealed partial class SheetWriter
{
    private const int WidestColumn = 50;

    /// <summary>The digits that a spreadsheet keeps of a number.</summary>
    private const int LongestNumber = 15;

    /// <summary>
    /// What follows a sheet's cells and does not depend on them: print settings, pictures and comments.
    /// </summary>
    private static readonly string[] Surroundings =
    [
        "printOptions",
        "pageMargins",
        "pageSetup",
        "headerFooter",
        "drawing",
        "legacyDrawing",
        "legacyDrawingHF",
        "picture",
    ];

    private readonly IEnumerable<string[]> _rows;
    private readonly SheetStyles _styles;
    private readonly XNamespace _main;
    private readonly List<XElement> _surroundings;
    private readonly List<int> _widths = [];
    private readonly bool[] _mayHoldTimes;
    private readonly int _rowCount;

    /// <param name="table">What to write.</param>
    /// <param name="styles">The workbook's styles.</param>
    /// <param name="main">The workbook's namespace.</param>
    /// <param name="surroundings">What to keep of the sheet that this one replaces.</param>
    public SheetWriter(Table table, SheetStyles styles, XNamespace main, List<XElement> surroundings)
    {
        _rows = DecimalMarks.WithPoints(table).Prepend([.. table.Headers]);
        (_styles, _main, _surroundings) = (styles, main, surroundings);
        _rowCount = table.Rows.Count + 1;
        foreach (string[] row in _rows)
        {
            _widths.AddRange(Enumerable.Repeat(0, Math.Max(0, row.Length - _widths.Count)));
            for (int column = 0; column < row.Length; column++)
                _widths[column] = Math.Max(_widths[column], row[column].Length);
        }
        _mayHoldTimes =
        [
            .. _widths.Select((_, column) => !DecimalMarks.IsMeasure(table.Headers.ElementAtOrDefault(column))),
        ];
        if (_rowCount > Limits.SheetRows || _widths.Exists(width => width > Limits.CellLength))
        {
            const string Problem = "The table has more rows or longer cells than a sheet holds.";
            throw new InputException(table.Source, Problem, "Write to a folder instead.");
        }
    }

    public static List<XElement> ReadSurroundings(WorkbookParts parts, string sheet)
    {
        List<XElement> kept = [];
        parts.Read(sheet, xml =>
        {
            while (!xml.EOF)
            {
                if (xml is { NodeType: XmlNodeType.Element, Depth: 1 } && Surroundings.Contains(xml.LocalName))
                    kept.Add((XElement)XNode.ReadFrom(xml));
                else
                    parts.Advance(xml);
            }
        });
        return kept;
    }

    public void Write(Stream stream)
    {
        using XmlWriter xml = WorkbookEdit.CreateWriter(stream);
        xml.WriteStartElement("worksheet", _main.NamespaceName);
        foreach (XElement element in Layout())
            element.WriteTo(xml);

        xml.WriteStartElement("sheetData");
        int number = 0;
        foreach (string[] row in _rows)
        {
            xml.WriteStartElement("row");
            xml.WriteAttributeString("r", XmlConvert.ToString(++number));
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column].Length > 0)
                    WriteCell(xml, new CellAddress(column, number), row[column]);
            }
            xml.WriteEndElement();
        }
        xml.WriteEndElement();

        foreach (XElement element in _surroundings)
            element.WriteTo(xml);
        xml.WriteEndElement();
    }

    /// <summary>
    /// A cell is typed only if it reads back as the same text: <c>007</c> may be a train, and stays text.
    /// </summary>
    private static bool IsNumber(string text)
    {
        const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
        return text.Length <= LongestNumber
            && decimal.TryParse(text, Plain, CultureInfo.InvariantCulture, out decimal number)
            && Values.Format(number) == text;
    }

    private static double? AsDays(string text) =>
        TimeSpellings.Clock(text) is { } milliseconds
        && milliseconds <= Limits.Span.Milliseconds
        && Values.Format(new Time((long)milliseconds)) == text
            ? (double)milliseconds / TimeSpan.MillisecondsPerDay
            : null;

    /// <summary>Characters that XML lacks, and text that looks like the code for one.</summary>
    [GeneratedRegex(
        """
            [\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff] | _(?=[xX][0-9a-fA-F]{4})
            | [\ud800-\udbff](?![\udc00-\udfff]) | (?<![\ud800-\udbff])[\udc00-\udfff]
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex NeedsEscape();

    /// <summary>The sheet's extent, a header that stays in view, and columns as wide as their text.</summary>
    private IEnumerable<XElement> Layout()
    {
        var last = new CellAddress(Math.Max(0, _widths.Count - 1), _rowCount);
        string columns = string.Concat(_widths.Select(Column));
        string layout = $"""
            <layout xmlns="{_main}">
              <dimension ref="A1:{last}"/>
              <sheetViews><sheetView workbookViewId="0">
                <pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
              </sheetView></sheetViews>
              {(columns.Length == 0 ? "" : $"<cols>{columns}</cols>")}
            </layout>
            """;
        return XElement.Parse(layout).Elements();

        static string Column(int textWidth, int index)
        {
            int width = Math.Min(textWidth + 2, WidestColumn);
            return $"""<col min="{index + 1}" max="{index + 1}" width="{width}" customWidth="1"/>""";
        }
    }

    private void WriteCell(XmlWriter xml, CellAddress at, string text)
    {
        xml.WriteStartElement("c");
        xml.WriteAttributeString("r", at.ToString());
        bool isHeader = at.Row == 1;
        // Among times, the number 0.25 would not say whether it is 0:25 or a quarter of a day.
        bool isDottedTime = _mayHoldTimes[at.Column] && ShownNumbers.CouldBeUnformattedTime(text);
        if (!isHeader && !isDottedTime && IsNumber(text))
        {
            xml.WriteElementString("v", text);
        }
        else if (!isHeader && AsDays(text) is { } days)
        {
            WriteStyle(text.Contains('.', StringComparison.Ordinal) ? _styles.FineTime : _styles.Time);
            xml.WriteElementString("v", XmlConvert.ToString(days));
        }
        else
        {
            if (CellText.Guard(text) != text || text.StartsWith('\''))
                WriteStyle(_styles.GuardedText);
            else if (isHeader)
                WriteStyle(_styles.Header);
            xml.WriteAttributeString("t", "inlineStr");
            xml.WriteStartElement("is");
            xml.WriteElementString("t", NeedsEscape().Replace(text, letter => $"_x{(int)letter.Value[0]:X4}_"));
            xml.WriteEndElement();
        }
        xml.WriteEndElement();

        void WriteStyle(int style) => xml.WriteAttributeString("s", XmlConvert.ToString(style));
    }
}
