using Railgap.Formats;

namespace Railgap.Tests.Tables;

public class WorkbookReadingTests
{
    private const string Train = """<c r="B4" t="inlineStr"><is><t>A</t></is></c>""";

    private static Scenario Open(string cells, bool from1904 = false) =>
        Sample.Open(Sample.Workbook($"<row>{cells}</row>", from1904), "case.xlsx");

    [Theory]
    [InlineData("""<c s="1"><v>0.3125</v></c>""", "A 07:30")]
    [InlineData("""<c s="1"><v>1.0625</v></c><c s="1"><v>3.472222222222222E-3</v></c>""", "A 25:30 5m")]
    [InlineData("""<c s="2"><v>4.6034722222222219</v></c><c s="2"><v>1.5</v></c>""", "A 110:29 36h")]
    [InlineData("""<c s="4"><v>7.3</v></c><c s="6"><v>5</v></c>""", "A 07:30 5m")]
    [InlineData("""<c><v>7.45</v></c><c><f>0.1+0.2</f><v>0.30000000000000004</v></c>""", "A 07:45 18s")]
    [InlineData("""<c t="d"><v>1899-12-31T07:30:00</v></c><c t="str"><f>""</f><v></v></c>""", "A 07:30")]
    public void Time_and_duration_cells_in_either_date_system(string cells, string row)
    {
        Assert.Equal(row, Open(Train + cells).Rows());
        Assert.Equal(row, Open(Train + cells, from1904: true).Rows());
    }

    [Theory]
    [InlineData("""<c r="B4"><v>12345678901</v></c>""", "12345678901")]
    [InlineData("""<c r="B4"><v>331.0</v></c>""", "331")]
    [InlineData("""<c r="B4" s="3"><v>7</v></c>""", "007")]
    public void A_number_is_an_identifier_as_it_is_shown(string cell, string train) =>
        Assert.Equal($"{train} 00:00", Open(cell + "<c><v>0</v></c>").Rows());

    [Theory]
    [InlineData(
        """<c><v>0</v></c><c t="e"><v>#DIV/0!</v></c>""",
        "case.xlsx, sheet  Trains , row 4, column max_late, value '#DIV/0!'"
    )]
    [InlineData("""<c><v>0</v></c><c><f>1+1</f><v/></c>""", "formula has no result")]
    [InlineData("""<c s="5"><v>45940.3125</v></c>""", "value '2025-10-10 07:30:00': A time cannot have a date")]
    [InlineData("""<c><v>0.3125</v></c>""", "bare number")]
    [InlineData("""<c t="s"><v>99</v></c>""", "damaged")]
    [InlineData("<c>", "damaged")]
    public void Faulty_cells_are_refused(string cells, string cause) =>
        Assert.Contains(cause, Sample.Refusal(() => Open(Train + cells)));

    [Fact]
    public void A_cell_merged_over_rows_holds_for_each() =>
        Assert.Equal(
            "A 00:00 5m / 2 00:00 5m",
            Sample
                .Open(
                    Sample.Workbook(
                        $"""<row>{Train}<c><v>0</v></c><c><v>5</v></c></row><row><c r="B5"><v>2</v></c><c><v>0</v></c></row><mergeCell ref="D4:D5"/>"""
                    ),
                    "case.xlsx"
                )
                .Rows()
        );

    [Fact]
    public void An_old_workbook_is_refused_with_the_remedy() =>
        Assert.Contains("Save it as .xlsx", Sample.Refusal(() => Sample.Open([0xD0, 0xCF, 0x11, 0xE0, 0], "case.xls")));
}
