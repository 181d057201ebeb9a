using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railgap.Formats.Tables;
using static Railgap.Formats.Workbooks.WorkbookParts;

namespace Railgap.Formats.Workbooks;

/// <summary>
/// The sheets of an .xlsx workbook, one at a time. It reads the XML itself because ExcelDataReader 3.6 gives a blank
/// for <c>#REF!</c>, which would silently lift a limit, and ClosedXML loads every sheet and drawing first.
/// </summary>
internal sealed class WorkbookReader
{
    private readonly XElement _book;
    private readonly XElement _links;

    public WorkbookReader(Archive archive)
    {
        Parts = new WorkbookParts(archive);
        _book = Parts.Load(Book);
        _links = Parts.Load(BookLinks);
        Days = new DayNumbers(from1904: IsTrue(Setting("workbookPr", "date1904")));
        AsksToBeCalculated =
            IsTrue(Setting("calcPr", "fullCalcOnLoad")) || Setting("calcPr", "calcCompleted") is "0" or "false";
    }

    public WorkbookParts Parts { get; }

    public DayNumbers Days { get; }

    /// <summary>True when the program that saved it left the formulas to whichever opens it next.</summary>
    public bool AsksToBeCalculated { get; }

    /// <summary>The texts that cells refer to by number.</summary>
    public List<string> SharedTexts => field ??= ReadSharedTexts();

    /// <summary>The format of each cell style.</summary>
    public List<CellFormat> Formats =>
        field ??= Linked("styles") is { } part ? CellFormat.OfStyles(Parts.Load(part)) : [];

    public List<TableSource> Sheets() => [.. Descendants(_book, "sheet").Select(Sheet)];

    /// <summary>
    /// The text inside the current element, without phonetic guides. It leaves the reader at its end.
    /// </summary>
    public string ReadText(XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";
        int depth = xml.Depth;
        bool isPlain = xml.LocalName == "v";
        bool isShown = isPlain;
        bool isInGuide = false;
        string first = "";
        StringBuilder? joined = null;
        while (Parts.Advance(xml) && xml.Depth > depth)
        {
            if (xml.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool opens = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
                isInGuide = xml.LocalName == "rPh" ? opens : isInGuide;
                isShown = opens && xml.LocalName == "t" && !isInGuide;
            }
            else if (isShown && xml.NodeType is not (XmlNodeType.Comment or XmlNodeType.ProcessingInstruction))
            {
                if (first.Length == 0)
                    first = xml.Value;
                else if ((joined ??= new StringBuilder(first)).Append(xml.Value).Length > Limits.CellLength)
                    throw Limits.Exceeded(Parts.Archive.Source, Limits.CellLength, "characters in a cell");
            }
        }
        string text = joined?.ToString() ?? first;
        // Characters that XML lacks are written as _x0007_.
        return isPlain ? text : XmlConvert.DecodeName(text);
    }

    private TableSource Sheet(XElement sheet)
    {
        string name = Text(sheet, "name");
        string source = $"{Parts.Archive.Source}, sheet {name}";
        return new TableSource(name, source, Read);

        Table Read(Schema? schema, Action<string> warn) =>
            new SheetReader(this, name, source).Read(Parts.PartOf(sheet, _links), schema, warn);
    }

    private string? Setting(string element, string attribute) =>
        Children(_book, element).Select(settings => Text(settings, attribute)).FirstOrDefault();

    private string? Linked(string kind) =>
        LinksTo(_links, kind).Select(link => Target(link)).FirstOrDefault(Parts.Archive.Has);

    private List<string> ReadSharedTexts()
    {
        List<string> texts = [];
        if (Linked("sharedStrings") is not { } part)
            return texts;
        Parts.Read(part, xml =>
        {
            while (Parts.Advance(xml))
            {
                if (xml is { NodeType: XmlNodeType.Element, LocalName: "si" })
                    texts.Add(ReadText(xml));
            }
        });
        return texts;
    }
}
