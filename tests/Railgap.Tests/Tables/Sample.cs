using System.IO.Compression;
using System.Text;
using Railgap.Formats;
using Railgap.Formats.Tables;

namespace Railgap.Tests.Tables;

/// <summary>A small table of every kind of cell, and ways to read it from bytes.</summary>
internal static class Sample
{
    public static readonly Schema Schema = new("trains", ["train", "start"], ["max_late", "length"])
    {
        Key = ["train"],
    };

    public static Scenario Open(byte[] content, string name = "trains.csv") =>
        Scenario.FromFiles("upload", [(name, content)]);

    public static Scenario Open(string csv) => Open(Encoding.UTF8.GetBytes(csv));

    /// <summary>Each row as "train start max_late length", joined by " / ".</summary>
    public static string Rows(this Scenario scenario) => string.Join(" / ", scenario.Read(Schema, Describe));

    private static string Describe(Row row)
    {
        string start = $"{row.Text("train")} {row.Time("start")} {row.OptionalDuration("max_late")}";
        return $"{start} {Values.Format(row.OptionalMetres("length"))}".TrimEnd();
    }

    public static string Refusal(Func<Scenario> open) => Assert.Throws<InputException>(() => open().Rows()).Message;

    public static byte[] Zip(params (string Name, string Text)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, text) in files)
            {
                using Stream entry = zip.CreateEntry(name).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return bytes.ToArray();
    }

    /// <summary>
    /// A workbook with one sheet of this XML, under the headers train, start and <paramref name="third"/>.
    /// </summary>
    /// <remarks>
    /// Its styles are general, h:mm, [h]:mm:ss, 000, 0.00, a date, 0 "min" and <paramref name="format"/>.
    /// </remarks>
    public static byte[] Workbook(
        string sheet,
        bool from1904 = false,
        string third = "max late (min)",
        string format = "General",
        string settings = ""
    ) =>
        Zip(
            (
                "xl/workbook.xml",
                $"""
                <workbook xmlns:r="r"><workbookPr date1904="{(from1904 ? 1 : 0)}"/>
                <sheets><sheet name=" Trains " r:id="1"/></sheets>{settings}</workbook>
                """
            ),
            (
                "xl/_rels/workbook.xml.rels",
                """
                <Relationships>
                <Relationship Id="1" Target="/xl/one.xml"/>
                <Relationship Type="x/styles" Target="styles.xml"/>
                <Relationship Type="x/sharedStrings" Target="strings.xml"/></Relationships>
                """
            ),
            (
                "xl/strings.xml",
                $"""
                <sst><si><t>train</t></si><si><r><t>sta</t></r><r><t>rt</t></r><rPh><t>guide</t></rPh></si>
                <si><t>{third}</t></si></sst>
                """
            ),
            (
                "xl/styles.xml",
                $"""
                <styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/>
                <numFmt numFmtId="165" formatCode="[Red]0 &quot;min&quot;"/>
                <numFmt numFmtId="166" formatCode='{format}'/></numFmts>
                <cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="46"/><xf numFmtId="164"/><xf numFmtId="2"/>
                <xf numFmtId="14"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></styleSheet>
                """
            ),
            (
                "xl/one.xml",
                $"""
                <worksheet><row r="3"><c r="B3" t="s"><v>0</v></c>
                <c t="s"><v>1</v></c><c t="s"><v>2</v></c></row>{sheet}</worksheet>
                """
            )
        );
}
