using System.Globalization;
using System.Xml.Linq;
using static Railgap.Formats.Workbooks.WorkbookParts;

namespace Railgap.Formats.Workbooks;

/// <summary>The numbers of the cell styles that Railgap writes, added to a workbook's own if it lacks them.</summary>
internal sealed class SheetStyles
{
    /// <summary>Lower numbers are those of the built-in formats.</summary>
    private const int FirstCustomFormat = 164;

    /// <summary>The lists in a styles part, in their fixed order, with the entries that each must start with.</summary>
    private static readonly (string Name, string FirstEntries)[] Lists =
    [
        ("numFmts", ""),
        ("fonts", """<font><sz val="11"/><name val="Calibri"/></font>"""),
        (
            "fills",
            """<fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill>"""
        ),
        ("borders", "<border><left/><right/><top/><bottom/><diagonal/></border>"),
        ("cellStyleXfs", """<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>"""),
        ("cellXfs", """<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>"""),
        ("cellStyles", """<cellStyle name="Normal" xfId="0" builtinId="0"/>"""),
    ];

    private readonly XElement _styles;

    public SheetStyles(WorkbookEdit workbook)
    {
        XNamespace main = workbook[Book].Name.Namespace;
        _styles = LinksTo(workbook[BookLinks], "styles").FirstOrDefault() is { } link
            ? workbook[Target(link)]
            : workbook.Put(workbook.AddPart("styles", "styles").Part, new XElement(main + "styleSheet"));
        AddMissingLists();

        int bold = Add("fonts", """<font><b/><sz val="11"/><name val="Calibri"/></font>""");
        Header = AddStyle(font: bold, more: """applyFont="1" """);
        Time = AddStyle(format: AddFormat("[hh]:mm:ss"), more: """applyNumberFormat="1" """);
        FineTime = AddStyle(format: AddFormat("[hh]:mm:ss.000"), more: """applyNumberFormat="1" """);
        GuardedText = AddStyle(more: """quotePrefix="1" """);
    }

    public int Header { get; }

    public int Time { get; }

    /// <summary>A time with a part of a second.</summary>
    public int FineTime { get; }

    /// <summary>Text that stays text even when it is edited, as if typed after an apostrophe.</summary>
    public int GuardedText { get; }

    private XElement List(string name) => Children(_styles, name).First();

    private List<XElement> Parse(string entries)
    {
        var list = XElement.Parse($"""<list xmlns="{_styles.Name.Namespace}">{entries}</list>""");
        return [.. list.Elements()];
    }

    private void AddMissingLists()
    {
        XElement? previous = null;
        foreach (var (name, firstEntries) in Lists)
        {
            if (!Children(_styles, name).Any())
            {
                var list = new XElement(_styles.Name.Namespace + name);
                if (previous is null)
                    _styles.AddFirst(list);
                else
                    previous.AddAfterSelf(list);
            }
            previous = List(name);
            if (!previous.HasElements)
                previous.Add(Parse(firstEntries));
            previous.SetAttributeValue("count", previous.Elements().Count());
        }
    }

    private int AddStyle(string more, int format = 0, int font = 0) =>
        Add("cellXfs", $"""<xf numFmtId="{format}" fontId="{font}" fillId="0" borderId="0" xfId="0" {more}/>""");

    private int AddFormat(string code)
    {
        List<XElement> formats = [.. List("numFmts").Elements()];
        if (formats.Find(format => Text(format, "formatCode") == code) is { } present)
            return Id(present);
        int id = formats.Select(format => Id(format) + 1).Append(FirstCustomFormat).Max();
        Add("numFmts", $"""<numFmt numFmtId="{id}" formatCode="{code}"/>""");
        return id;

        static int Id(XElement format) =>
            int.TryParse(Text(format, "numFmtId"), CultureInfo.InvariantCulture, out int id) ? id : 0;
    }

    /// <returns>The entry's position in the list.</returns>
    private int Add(string name, string xml)
    {
        XElement list = List(name);
        XElement entry = Parse(xml).Single();
        List<XElement> entries = [.. list.Elements()];
        int index = entries.FindIndex(present => XNode.DeepEquals(present, entry));
        if (index >= 0)
            return index;
        list.Add(entry);
        list.SetAttributeValue("count", entries.Count + 1);
        return entries.Count;
    }
}
