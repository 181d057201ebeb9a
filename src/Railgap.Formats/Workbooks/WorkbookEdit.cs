using System.Text;
using System.Xml;
using System.Xml.Linq;
using Railgap.Formats.Tables;
using static Railgap.Formats.Workbooks.WorkbookParts;

namespace Railgap.Formats.Workbooks;

/// <summary>Changes to the parts of a workbook, with its lists of parts and links kept in step.</summary>
internal sealed class WorkbookEdit
{
    private const string ContentTypes = "[Content_Types].xml";
    private const string Schemas = "http://schemas.openxmlformats.org";
    private const string Links = $"{Schemas}/officeDocument/2006/relationships";
    private const string StrictLinks = "http://purl.oclc.org/ooxml/officeDocument/relationships";
    private const string PartType = "application/vnd.openxmlformats-officedocument.spreadsheetml";

    private static readonly Dictionary<string, string> EmptyWorkbook = new()
    {
        [ContentTypes] = $"""
            <Types xmlns="{Schemas}/package/2006/content-types">
              <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
              <Default Extension="xml" ContentType="application/xml"/>
              <Override PartName="/{Book}" ContentType="{PartType}.sheet.main+xml"/>
            </Types>
            """,
        ["_rels/.rels"] = $"""
            <Relationships xmlns="{Schemas}/package/2006/relationships">
              <Relationship Id="rId1" Type="{Links}/officeDocument" Target="{Book}"/>
            </Relationships>
            """,
        [Book] = $"""<workbook xmlns="{Schemas}/spreadsheetml/2006/main" xmlns:r="{Links}"><sheets/></workbook>""",
        [BookLinks] = $"""<Relationships xmlns="{Schemas}/package/2006/relationships"/>""",
    };

    private readonly ArchiveEdit _zip;
    private readonly WorkbookParts? _original;
    private readonly Dictionary<string, XElement> _loaded = [];

    /// <param name="original">Null for a new workbook.</param>
    public WorkbookEdit(Archive? original)
    {
        _zip = new ArchiveEdit(original);
        if (original is not null)
        {
            _original = new WorkbookParts(original);
            return;
        }
        foreach (var (part, xml) in EmptyWorkbook)
            Put(part, XElement.Parse(xml));
    }

    /// <summary>The parts of an existing workbook, as they were.</summary>
    public WorkbookParts Parts => _original ?? throw new InvalidOperationException("The workbook is new.");

    public XNamespace LinkNamespace =>
        this[Book].Name.NamespaceName.Contains("purl.oclc.org", StringComparison.Ordinal) ? StrictLinks : Links;

    /// <summary>A small part as a tree. Changes to it are saved.</summary>
    public XElement this[string part] => _loaded.GetValueOrDefault(part) ?? Put(part, Parts.Load(part));

    public static XmlWriter CreateWriter(Stream stream) =>
        XmlWriter.Create(
            stream,
            new XmlWriterSettings { Encoding = new UTF8Encoding(false), NewLineHandling = NewLineHandling.Entitize }
        );

    public bool IsRewritten(string part) => _zip.Changes(part) && !_loaded.ContainsKey(part);

    public void Put(string part, Action<Stream> write) => _zip.Put(part, write);

    public XElement Put(string part, XElement root)
    {
        _zip.Put(part, stream =>
        {
            using XmlWriter xml = CreateWriter(stream);
            root.Save(xml);
        });
        return _loaded[part] = root;
    }

    /// <summary>Lists a new part in the workbook. The caller then puts its content.</summary>
    /// <param name="stem">Its path below the workbook's folder, without number and ending.</param>
    /// <param name="kind">As links and content types name it: <c>worksheet</c> or <c>styles</c>.</param>
    public (string Part, string LinkId) AddPart(string stem, string kind)
    {
        XElement links = this[BookLinks];
        HashSet<string> takenIds = [.. links.Elements().Select(link => Text(link, "Id"))];
        string linkId = FirstFree(number => $"rId{number}", takenIds.Contains);
        string target = FirstFree(number => $"{stem}{number}.xml", name => _zip.IsTaken("xl/" + name));
        // Some readers look for the styles by their usual name, and not by their link.
        if (kind == "styles" && !_zip.IsTaken($"xl/{stem}.xml"))
            target = $"{stem}.xml";
        Append(links, "Relationship", ("Id", linkId), ("Type", $"{LinkNamespace}/{kind}"), ("Target", target));
        Append(
            this[ContentTypes],
            "Override",
            ("PartName", "/xl/" + target),
            ("ContentType", $"{PartType}.{kind}+xml")
        );
        return ("xl/" + target, linkId);
    }

    /// <summary>Removes the parts of one kind that a part links to.</summary>
    public void RemoveLinked(string from, string kind)
    {
        if (!_zip.IsTaken(LinksOf(from)))
            return;
        foreach (XElement link in LinksTo(this[LinksOf(from)], kind).ToList())
        {
            string part = Target(link, from);
            link.Remove();
            _zip.Remove(part);
            _zip.Remove(LinksOf(part));
            this[ContentTypes].Elements().Where(type => Text(type, "PartName") == "/" + part).Remove();
        }
    }

    public ArchiveEdit Finish() => _zip;

    private static string FirstFree(Func<int, string> name, Func<string, bool> isTaken) =>
        Enumerable.Range(1, int.MaxValue).Select(name).First(candidate => !isTaken(candidate));

    private static void Append(XElement list, string name, params (string Name, string Value)[] attributes) =>
        list.Add(
            new XElement(list.Name.Namespace + name, attributes.Select(pair => new XAttribute(pair.Name, pair.Value)))
        );
}
