using System.Globalization;
using System.Xml;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Workbooks;

/// <summary>Reads one sheet into a table whose cells say what a person sees in them.</summary>
internal sealed class SheetReader(WorkbookReader workbook, string name, string source)
{
    private readonly TableBuilder _table = new(name, source);
    private readonly ShownNumbers _numbers = new(workbook.Days);
    private readonly SharedCells _shared = new();
    private readonly List<string> _cells = [];
    private readonly List<CellAddress> _zeroFormulas = [];
    private readonly List<int> _hiddenRows = [];
    private bool _hasCalculatedFormula;
    private CellAddress _at = new(-1, 0);

    private WorkbookParts Parts => workbook.Parts;

    private MergedCells Merged => field ??= new MergedCells(_table, source);

    public Table Read(string part, Schema? schema, Action<string> warn)
    {
        Parts.Read(part, ReadRows, source);
        if (workbook.AsksToBeCalculated)
            DoubtZeroFormulas(schema is null ? _ => { } : warn);

        // The header is known only once cells merged down into it are filled.
        Merged.SpreadDown();
        int headerRow = _table.HeaderRow(schema);
        if (schema is not null)
        {
            _numbers.FitToHeaders(_table, headerRow);
            Merged.SpreadAcross(headerRow);
            WarnOfHiddenRows(headerRow, warn);
        }
        return _table.Build(schema, isGrid: true) with { UnclearTimes = _numbers.UnclearTimes() };
    }

    private static int? Integer(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : null;

    private void ReadRows(XmlReader xml)
    {
        while (Parts.Advance(xml))
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            switch (xml.LocalName)
            {
                case "row" when xml.Depth <= 2:
                    EndRow();
                    _at = new CellAddress(-1, Integer(xml.GetAttribute("r")) ?? _at.Row + 1);
                    if (WorkbookParts.IsTrue(xml.GetAttribute("hidden")))
                        _hiddenRows.Add(_at.Row);
                    break;
                case "c":
                    int column = xml.GetAttribute("r") is { } address ? Address(address).Column : _at.Column + 1;
                    _at = _at with { Column = column };
                    AddCell(_shared.Of(ReadCell(xml), CellText.Clean));
                    break;
                case "mergeCell" when xml.GetAttribute("ref")?.Split(':') is [var first, var last]:
                    Merged.Add(Address(first), Address(last));
                    break;
            }
        }
        EndRow();
    }

    private CellAddress Address(string text) => CellAddress.Parse(text) ?? throw Parts.Archive.Damaged();

    private void AddCell(string text)
    {
        if (text.Length == 0)
            return;
        if (_at.Column >= Limits.Columns)
            throw Limits.Exceeded($"{source}, row {_at.Row}", Limits.Columns, "columns");
        while (_cells.Count <= _at.Column)
            _cells.Add("");
        _cells[_at.Column] = text;
    }

    private void EndRow()
    {
        _table.Add(_at.Row, [.. _cells]);
        _cells.Clear();
    }

    private string ReadCell(XmlReader xml)
    {
        if (xml.IsEmptyElement)
            return "";
        string? type = xml.GetAttribute("t");
        int style = Integer(xml.GetAttribute("s")) ?? 0;
        int depth = xml.Depth;
        string value = "";
        bool isFormula = false;
        while (Parts.Advance(xml) && xml.Depth > depth)
        {
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            isFormula |= xml.LocalName == "f";
            if (xml.LocalName is "v" or "is")
                value = workbook.ReadText(xml);
        }

        if (isFormula && value.Length == 0 && type is not ("str" or "inlineStr"))
            return CellText.NotCalculated;
        if (isFormula && value is "0" or "" && type != "s")
            _zeroFormulas.Add(_at);
        else
            _hasCalculatedFormula |= isFormula;
        if (value.Length == 0)
            return "";
        CellFormat format = workbook.Formats.ElementAtOrDefault(style) ?? CellFormat.None;
        return type switch
        {
            "s" => workbook.SharedTexts.ElementAtOrDefault(Integer(value) ?? -1) ?? throw Parts.Archive.Damaged(),
            "b" => Values.Format(WorkbookParts.IsTrue(value)),
            "inlineStr" or "str" or "e" => value,
            "d" => _numbers.SpellIso(value, format, _at),
            _ => _numbers.Spell(value, format, _at, isFormula),
        };
    }

    /// <summary>Programs that write formulas but cannot calculate them store 0 or nothing as the result.</summary>
    private void DoubtZeroFormulas(Action<string> warn)
    {
        if (!_hasCalculatedFormula)
        {
            foreach (CellAddress cell in _zeroFormulas)
                _table.Fill(cell.Column, cell.Row, cell.Row, CellText.NotCalculated);
        }
        else if (_zeroFormulas.Count > 0)
        {
            string cells = Words.List(_zeroFormulas.Select(cell => cell.ToString()));
            warn(
                $"{source}: the formulas in {cells} give 0 or nothing, and may never have been calculated. "
                    + "Open the workbook in a spreadsheet program, and save it again."
            );
        }
    }

    private void WarnOfHiddenRows(int headerRow, Action<string> warn)
    {
        List<int> hidden = _hiddenRows.FindAll(row => row > headerRow && _table.RowAt(row).Length > 0);
        if (hidden.Count == 0)
            return;
        string rows = Words.List(hidden.Select(row => $"{row}"));
        warn($"{source}: rows that are hidden or filtered out are read too: {rows}. To leave a row out, delete it.");
    }
}
