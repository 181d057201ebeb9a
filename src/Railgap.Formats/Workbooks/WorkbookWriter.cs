using System.Globalization;
using System.Xml.Linq;
using Railgap.Formats.Tables;
using static Railgap.Formats.Workbooks.WorkbookParts;

namespace Railgap.Formats.Workbooks;

/// <summary>
/// Puts tables into a new or existing .xlsx workbook. It changes only the parts that it must: a library that loads and
/// saves the whole workbook drops the charts, shapes and other things that it has no model for.
/// </summary>
internal sealed class WorkbookWriter
{
    private const int LongestName = 31;

    private readonly WorkbookEdit _edit;
    private readonly XElement _sheets;
    private readonly List<(XElement Entry, TableSource Table)> _unclaimed = [];
    private bool _hasChanged;

    /// <param name="original">Null for a new workbook.</param>
    public WorkbookWriter(Archive? original)
    {
        _edit = new WorkbookEdit(original);
        _sheets = Children(_edit[Book], "sheets").FirstOrDefault() ?? throw Archive.Damaged(original!.Source);
        if (original is not null)
            _unclaimed = [.. _sheets.Elements().Zip(new WorkbookReader(original).Sheets())];
    }

    private SheetStyles Styles => field ??= new SheetStyles(_edit);

    /// <summary>Writes a new workbook of these tables, and leaves the stream open.</summary>
    public static void Write(IEnumerable<Table> tables, Stream stream)
    {
        var workbook = new WorkbookWriter(null);
        foreach (Table table in tables)
            workbook.Put(table);
        workbook.Finish().WriteTo(stream);
    }

    public bool Has(string table) => IndexOf(table) >= 0;

    /// <summary>Replaces the cells of the sheet with the table's name, or adds a sheet.</summary>
    public void Put(Table table)
    {
        int index = IndexOf(table.Name);
        if (index < 0)
        {
            Fill(AddSheet(table.Name), table, kept: []);
            return;
        }
        var (entry, present) = _unclaimed[index];
        _unclaimed.RemoveAt(index);
        // Left alone, a sheet that already says the same keeps its formulas and formats.
        if (Holds(present, table))
            return;
        string part = _edit.Parts.PartOf(entry, _edit[BookLinks]);
        _edit.RemoveLinked(part, "table");
        Fill(part, table, SheetWriter.ReadSurroundings(_edit.Parts, part));
    }

    /// <summary>
    /// Renames the sheets of Railgap's tables that were not put, which would change the result's meaning.
    /// </summary>
    public void SetOutdatedTablesAside(Action<string> warn)
    {
        foreach (var (entry, table) in _unclaimed.Where(sheet => sheet.Table.IsKnown))
        {
            string oldName = Text(entry, "name");
            string newName = FreeName($"old {oldName.Trim()}");
            entry.SetAttributeValue("name", newName);
            SheetReferences.Rename(_edit, oldName, newName);
            _hasChanged = true;
            warn($"{table.Source} is not part of this result, and was renamed to '{newName}'.");
        }
    }

    public ArchiveEdit Finish()
    {
        if (!_sheets.HasElements)
            Put(new Table("Sheet1", [], []));
        if (!_hasChanged)
            return new ArchiveEdit(_edit.Parts.Archive);
        // The list of formula cells is out of date. A spreadsheet makes it anew, and with no version of its own named
        // here, it also calculates the formulas that refer to the new cells.
        _edit.RemoveLinked(Book, "calcChain");
        Children(_edit[Book], "calcPr").FirstOrDefault()?.SetAttributeValue("calcId", 0);
        return _edit.Finish();
    }

    private static bool Holds(TableSource sheet, Table table)
    {
        try
        {
            Table present = sheet.Read(Schema.Named(sheet.Name), warn: _ => { });
            return present.Headers.SequenceEqual(table.Headers)
                && present.Rows.Count == table.Rows.Count
                && present.Rows.Zip(table.Rows).All(rows => rows.First.SequenceEqual(rows.Second));
        }
        catch (InputException)
        {
            return false;
        }
    }

    private int IndexOf(string table) =>
        _unclaimed.FindIndex(sheet => Header.Key(sheet.Table.Name) == Header.Key(table));

    private void Fill(string part, Table table, List<XElement> kept)
    {
        _edit.Put(part, new SheetWriter(table, Styles, _sheets.Name.Namespace, kept).Write);
        _hasChanged = true;
    }

    /// <returns>The name of its part.</returns>
    private string AddSheet(string table)
    {
        var (part, linkId) = _edit.AddPart("worksheets/sheet", "worksheet");
        int lastId = _sheets.Elements().Select(SheetId).DefaultIfEmpty().Max();
        _sheets.Add(
            new XElement(
                _sheets.Name.Namespace + "sheet",
                new XAttribute("name", FreeName(table)),
                new XAttribute("sheetId", lastId + 1),
                new XAttribute(_edit.LinkNamespace + "id", linkId)
            )
        );
        return part;

        static int SheetId(XElement sheet) =>
            int.TryParse(Text(sheet, "sheetId"), CultureInfo.InvariantCulture, out int id) ? id : 0;
    }

    private string FreeName(string wanted)
    {
        const int RoomForNumber = 6;
        var taken = _sheets.Elements().Select(sheet => Text(sheet, "name")).ToHashSet(StringComparer.OrdinalIgnoreCase);
        string clean = string.Concat(wanted.Take(LongestName).Select(letter => IsAllowed(letter) ? letter : '_'))
            .Trim();
        string name = clean;
        for (int number = 2; name.Length == 0 || taken.Contains(name); number++)
            name = $"{clean[..Math.Min(clean.Length, LongestName - RoomForNumber)]}_{number}";
        return name;

        static bool IsAllowed(char letter) =>
            System.Xml.XmlConvert.IsXmlChar(letter) && !char.IsControl(letter) && !"/\\:*?[]'".Contains(letter);
    }
}
