using System.Xml;
using System.Xml.Linq;
using Railgap.Formats.Tables;

namespace Railgap.Formats.Workbooks;

/// <summary>
/// The XML files inside an .xlsx workbook (ECMA-376). Names are matched without their namespace, in which the strict
/// and transitional formats differ.
/// </summary>
internal sealed class WorkbookParts(Archive archive)
{
    public const string Book = "xl/workbook.xml";
    public const string BookLinks = "xl/_rels/workbook.xml.rels";

    public Archive Archive => archive;

    public static bool IsWorkbook(Archive archive) => archive.Has(Book);

    public static IEnumerable<XElement> Children(XElement parent, string name) =>
        parent.Elements().Where(child => child.Name.LocalName == name);

    public static IEnumerable<XElement> Descendants(XElement parent, string name) =>
        parent.Descendants().Where(child => child.Name.LocalName == name);

    /// <summary>The file that lists a part's links to others.</summary>
    public static string LinksOf(string part)
    {
        int name = part.LastIndexOf('/') + 1;
        return $"{part[..name]}_rels/{part[name..]}.rels";
    }

    /// <summary>The links of one kind, such as <c>styles</c>.</summary>
    public static IEnumerable<XElement> LinksTo(XElement links, string kind) =>
        links.Elements().Where(link => Text(link, "Type").EndsWith("/" + kind, StringComparison.Ordinal));

    /// <summary>The part that a link leads to.</summary>
    public static string Target(XElement link, string from = Book)
    {
        string target = Text(link, "Target");
        string path = target.StartsWith('/') ? target : from[..(from.LastIndexOf('/') + 1)] + target;
        List<string> steps = [];
        foreach (string step in path.Split('/', StringSplitOptions.RemoveEmptyEntries))
        {
            if (step == ".." && steps.Count > 0)
                steps.RemoveAt(steps.Count - 1);
            else if (step != ".")
                steps.Add(step);
        }
        return string.Join('/', steps);
    }

    /// <summary>An attribute's value; empty when it is absent.</summary>
    public static string Text(XElement element, string attribute) =>
        element.Attributes().FirstOrDefault(given => given.Name.LocalName == attribute)?.Value ?? "";

    public static bool IsTrue(string? flag) => flag is "1" or "true";

    /// <summary>The part that holds a sheet of the workbook's list.</summary>
    public string PartOf(XElement sheet, XElement links)
    {
        string id = Text(sheet, "id");
        return Target(links.Elements().FirstOrDefault(link => Text(link, "Id") == id) ?? throw archive.Damaged());
    }

    /// <summary>A small part as a tree.</summary>
    public XElement Load(string part)
    {
        Read(part, xml =>
        {
            int elements = 0;
            while (Advance(xml))
            {
                if (xml.NodeType == XmlNodeType.Element && ++elements > Limits.ListedElements)
                    throw Limits.Exceeded(archive.Source, Limits.ListedElements, $"XML elements in {part}");
            }
        });
        using Stream content = archive.Open(part);
        return XElement.Load(content, LoadOptions.PreserveWhitespace);
    }

    /// <summary>Goes through a part of any size without holding it in memory.</summary>
    /// <param name="part">Its name in the zip.</param>
    /// <param name="read">Reads it, moving on by <see cref="Advance"/>.</param>
    /// <param name="source">What to call it in messages, if not the workbook.</param>
    public void Read(string part, Action<XmlReader> read, string? source = null)
    {
        using (Stream bytes = archive.Open(part))
            new PartSurvey(source ?? archive.Source).Check(bytes);
        try
        {
            using Stream content = archive.Open(part);
            // The default settings refuse a DTD, and with it entities.
            using var xml = XmlReader.Create(content);
            read(xml);
        }
        catch (XmlException)
        {
            throw archive.Damaged();
        }
    }

    public bool Advance(XmlReader xml) =>
        xml.Depth > Limits.Nesting
            ? throw Limits.Exceeded(archive.Source, Limits.Nesting, "levels of nesting")
            : xml.Read();
}
