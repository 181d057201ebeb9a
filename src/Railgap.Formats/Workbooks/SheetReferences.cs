using System.Text.RegularExpressions;
using System.Xml;
using System.Xml.Linq;
using static Railgap.Formats.Workbooks.WorkbookParts;

namespace Railgap.Formats.Workbooks;

/// <summary>Keeps a user's formulas, named ranges and charts pointing at a sheet that is renamed.</summary>
internal static class SheetReferences
{
    public static void Rename(WorkbookEdit edit, string oldName, string newName)
    {
        string name = Regex.Escape(oldName);
        // Text in double quotes is matched only to be passed over.
        var reference = new Regex($"""("[^"]*")|(?:'{name}'|(?<![\w.'\]]){name})!""", RegexOptions.IgnoreCase);

        List<string> parts = [.. edit.Parts.Archive.Names.Where(MayHaveFormulas)];
        foreach (string part in parts.Where(part => !edit.IsRewritten(part) && RefersToIt(part)))
        {
            foreach (XElement formula in edit[part].Descendants().Where(element => IsFormula(element.Name.LocalName)))
            {
                if (!formula.HasElements && !formula.IsEmpty)
                    formula.Value = Renamed(formula.Value);
            }
        }

        string Renamed(string formula) =>
            reference.Replace(formula, match => match.Groups[1].Success ? match.Value : $"'{newName}'!");

        bool RefersToIt(string part)
        {
            bool found = false;
            edit.Parts.Read(part, xml =>
            {
                bool isInFormula = false;
                while (!found && edit.Parts.Advance(xml))
                {
                    found = isInFormula && xml.NodeType == XmlNodeType.Text && Renamed(xml.Value) != xml.Value;
                    isInFormula = xml.NodeType == XmlNodeType.Element && IsFormula(xml.LocalName);
                }
            });
            return found;
        }
    }

    private static bool MayHaveFormulas(string part) =>
        part == Book
        || (part.Split('/') is ["xl", "worksheets" or "charts", var file] && Path.GetExtension(file) == ".xml");

    private static bool IsFormula(string element) =>
        element is "f" or "formula" or "formula1" or "formula2" or "definedName";
}
