using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace Railgap.Formats.Tables;

/// <summary>
/// The sheets of an .xlsx workbook (ECMA-376), one at a time. It reads the XML itself because ExcelDataReader 3.6 gives a blank
/// for <c>#REF!</c>, which would silently lift a limit, and ClosedXML loads every sheet and drawing first.
/// </summary>
internal sealed class WorkbookReader(Archive archive)
{
    private const string Book = "xl/workbook.xml";

    private List<string>? _strings;
    private WorkbookNumbers? _numbers;

    public static bool Holds(Archive archive) => archive.Has(Book);

    public List<TableSource> Sheets()
    {
        List<XElement> book = [.. Elements(Book, "sheet", "workbookPr")],
            links = [.. Elements("xl/_rels/workbook.xml.rels", "Relationship")];
        bool from1904 = book.Exists(element => (string?)element.Attribute("date1904") is "1" or "true");
        return
        [
            .. book.Where(element => element.Name.LocalName == "sheet")
                .Select(sheet =>
                {
                    string name = (string?)sheet.Attribute("name") ?? "",
                        source = $"{archive.Source}, sheet {name}";
                    string? id = sheet
                        .Attributes()
                        .FirstOrDefault(attribute => attribute.Name.LocalName == "id")
                        ?.Value;
                    return new TableSource(name, source, (schema, _) =>
                    {
                        _strings ??= [.. Linked("/sharedStrings", "si").Select(Text)];
                        _numbers ??= new WorkbookNumbers([.. Linked("/styles", "numFmts", "cellXfs")], from1904);
                        return Read(
                                Part(links.Find(link => (string?)link.Attribute("Id") == id)),
                                new TableBuilder(name, source)
                            )
                            .Build(schema, isGrid: true);
                    });
                }),
        ];

        IEnumerable<XElement> Linked(string type, params string[] names) =>
            links.Find(link => ((string?)link.Attribute("Type"))?.EndsWith(type, StringComparison.Ordinal) == true)
                is { } found
            && archive.Has(Part(found))
                ? Elements(Part(found), names)
                : [];
    }

    private string Part(XElement? link) =>
        (string?)link?.Attribute("Target") is { } target
            ? (target.StartsWith('/') ? target[1..] : "xl/" + target)
            : throw archive.Damaged();

    private TableBuilder Read(string part, TableBuilder table)
    {
        int number = 0;
        foreach (XElement element in Elements(part, "row", "mergeCell"))
        {
            if (element.Name.LocalName == "mergeCell")
            {
                if (((string?)element.Attribute("ref"))?.Split(':') is [var first, var last])
                    table.FillDown(Place(first).Column, Place(first).Row, Place(last).Row);
                continue;
            }
            number = Integer((string?)element.Attribute("r")) ?? number + 1;
            List<string> cells = [];
            int column = -1;
            foreach (XElement cell in Children(element, "c"))
            {
                column = (string?)cell.Attribute("r") is { } place ? Place(place).Column : column + 1;
                if (CellText.Clean(Value(cell)) is not { Length: > 0 } text)
                    continue;
                while (cells.Count <= column)
                    cells.Add("");
                cells[column] = text;
            }
            table.Add(number, [.. cells]);
        }
        return table;
    }

    private string Value(XElement cell)
    {
        string? type = (string?)cell.Attribute("t"),
            value = Children(cell, "v").FirstOrDefault()?.Value;
        if (type == "inlineStr")
            return string.Concat(Children(cell, "is").Select(Text));
        if (string.IsNullOrEmpty(value))
            return type != "str" && Children(cell, "f").Any() ? CellText.NotCalculated : "";
        return type switch
        {
            "s" => Integer(value) is { } index && index < _strings!.Count ? _strings[index] : throw archive.Damaged(),
            "b" => Values.Format(value is "1" or "true"),
            "str" or "e" => value,
            "d" => WorkbookNumbers.FromIso(value),
            _ => _numbers!.ToText(value, Integer((string?)cell.Attribute("s")) ?? 0),
        };
    }

    /// <summary>Plain or rich text, without its phonetic guides. Characters that XML lacks are written as <c>_x0007_</c>.</summary>
    private static string Text(XElement item) =>
        XmlConvert.DecodeName(
            string.Concat(
                Children(item, "r").Prepend(item).SelectMany(run => Children(run, "t")).Select(text => text.Value)
            )
        );

    /// <summary>Matches by local name, as the strict and transitional formats differ in namespace.</summary>
    private static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    private static int? Integer(ReadOnlySpan<char> text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private (int Column, int Row) Place(string reference)
    {
        int letters = reference.AsSpan().IndexOfAnyExceptInRange('A', 'Z');
        return letters is >= 1 and <= 3 && Integer(reference.AsSpan(letters)) is { } row
            ? (reference[..letters].Aggregate(0, (column, letter) => column * 26 + letter - 'A' + 1) - 1, row)
            : throw archive.Damaged();
    }

    /// <summary>The elements with these names, one at a time, so that a large sheet is never a tree in memory.</summary>
    private IEnumerable<XElement> Elements(string part, params string[] names)
    {
        byte[] content = archive.Read(part);
        Validate(content);
        using var xml = XmlReader.Create(new MemoryStream(content));
        while (!xml.EOF)
        {
            if (xml.NodeType == XmlNodeType.Element && names.Contains(xml.LocalName))
                yield return (XElement)XNode.ReadFrom(xml);
            else
                xml.Read();
        }
    }

    private void Validate(byte[] content)
    {
        try
        {
            // The default settings refuse a DTD, and with it entities.
            using var xml = XmlReader.Create(new MemoryStream(content));
            while (xml.Read())
            {
                if (xml.Depth > Limits.Nesting)
                    throw Limits.Exceeded(archive.Source, Limits.Nesting, "levels of nesting");
            }
        }
        catch (XmlException)
        {
            throw archive.Damaged();
        }
    }
}
