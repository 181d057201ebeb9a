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
                        $"""<row>{Train}<c><v>0</v></c><c><v>5</v></c></row>"""
                            + """<row><c r="B5"><v>2</v></c><c><v>0</v></c></row><mergeCell ref="D4:D5"/>"""
                    ),
                    "case.xlsx"
                )
                .Rows()
        );

    [Theory]
    [InlineData("length", """0.0 "km" """, "12.46", "12460")]
    [InlineData("length (m)", """#,##0.0\ \k\m;;""", "1.5", "1500")]
    [InlineData("length", """0.0, "km" """, "12500", "12500")]
    [InlineData("length", """General" m" """, "250", "250")]
    [InlineData("length", """0 "length" """, "250", "250")]
    [InlineData("max_late", """0 "s" """, "90", "1m30s")]
    [InlineData("max_late (min)", """0.0"h" """, "1.5", "1h30m")]
    [InlineData("max_late (mm:ss)", "h:mm", "0.020833333333333332", "30s")]
    [InlineData("max_late (mm:ss)", "[h]:mm", "0.10416666666666667", "2m30s")]
    [InlineData("max_late (mm:ss)", "mm:ss", "0.00034722222222222", "30s")]
    [InlineData("max_late (h:mm)", "mm:ss", "0.001041666666666667", "1h30m")]
    [InlineData("max_late", "mm:ss", "0.001041666666666667", "1m30s")]
    public void A_number_means_what_its_format_and_header_show(string header, string format, string value, string read)
    {
        string row = $"""<row>{Train}<c><v>0</v></c><c s="7"><v>{value}</v></c></row>""";
        Scenario scenario = Sample.Open(Sample.Workbook(row, third: header, format: format), "case.xlsx");
        Assert.Equal(read, scenario.Rows()["A 00:00".Length..].Trim());
    }

    [Fact]
    public void A_unit_in_a_format_that_is_not_known_is_refused()
    {
        string row = $"""<row>{Train}<c><v>0</v></c><c s="7"><v>12</v></c></row>""";
        byte[] workbook = Sample.Workbook(row, third: "length", format: """0 "chains" """);
        Assert.Contains("'12 chains': This is not a length", Sample.Refusal(() => Sample.Open(workbook, "case.xlsx")));
    }

    [Theory]
    [InlineData("0000", "0800 08:00")]
    [InlineData("""00\:00""", "08:00 08:00")]
    [InlineData("""00":"00""", "08:00 08:00")]
    public void Digits_shown_as_a_time_are_that_time(string format, string row)
    {
        const string Cells = """<row><c r="B4" s="7"><v>800</v></c><c s="7"><v>800</v></c></row>""";
        Assert.Equal(row, Sample.Open(Sample.Workbook(Cells, format: format), "case.xlsx").Rows());
    }

    [Theory]
    [InlineData("PT25H30M", "25:30")]
    [InlineData("P1DT1H30M", "25:30")]
    [InlineData("1900-01-01T01:30:00", "25:30")]
    [InlineData("07:29:59.99999999999", "07:30")]
    public void Times_in_the_strict_format(string stored, string time) =>
        Assert.Equal($"A {time}", Open($"""{Train}<c t="d" s="2"><v>{stored}</v></c>""").Rows());

    [Theory]
    [InlineData("<c><v>0.25</v></c></row>")]
    [InlineData("<c><f>D1</f><v>1.25</v></c></row>")]
    [InlineData("""<c><v>1.25</v></c></row><row><c r="B5"><v>2</v></c><c s="1"><v>0.5</v></c></row>""")]
    public void A_time_that_may_have_lost_its_format_is_refused(string rest)
    {
        string refusal = Sample.Refusal(() => Sample.Open(Sample.Workbook($"<row>{Train}{rest}"), "case.xlsx"));
        Assert.Matches("row 4, column start, .* a fraction of a day", refusal);
    }

    [Fact]
    public void A_zero_is_doubted_only_in_a_workbook_that_asks_to_be_calculated()
    {
        const string Asks = """<calcPr fullCalcOnLoad="1"/>""";
        const string OnlyZero = $"<row>{Train}<c><v>0</v></c><c><f>1-1</f><v>0</v></c></row>";
        const string Mixed = $"""<row>{Train}<c s="1"><f>1/2</f><v>0.5</v></c><c><f>1-1</f><v>0</v></c></row>""";
        Assert.Equal("A 00:00 0m", Read(OnlyZero, "").Rows());
        Assert.Contains("formula has no result", Sample.Refusal(() => Read(OnlyZero, Asks)));

        Scenario mixed = Read(Mixed, Asks);
        Assert.Equal("A 12:00 0m", mixed.Rows());
        Assert.Contains("the formulas in D4 give 0 or nothing", Assert.Single(mixed.Warnings));

        static Scenario Read(string sheet, string settings) =>
            Sample.Open(Sample.Workbook(sheet, settings: settings), "case.xlsx");
    }

    [Fact]
    public void A_merged_cell_covers_the_values_hidden_under_it()
    {
        const string Sheet = $"""
            <row>{Train}<c s="1"><v>0.125</v></c><c><v>9</v></c></row><row><c r="B5"><v>2</v></c></row>
            <mergeCell ref="C4:D5"/>
            """;
        Assert.Equal("A 03:00 3h / 2 03:00 3h", Sample.Open(Sample.Workbook(Sheet), "case.xlsx").Rows());
    }

    [Fact]
    public void A_hidden_row_is_read_with_a_warning()
    {
        byte[] workbook = Sample.Workbook($"""<row hidden="1">{Train}<c><v>0</v></c></row>""");
        Scenario scenario = Sample.Open(workbook, "case.xlsx");
        Assert.Equal("A 00:00", scenario.Rows());
        Assert.Contains("hidden or filtered out are read too: 4.", Assert.Single(scenario.Warnings));
    }

    [Fact]
    public void An_old_workbook_is_refused_with_the_remedy() =>
        Assert.Contains("Save it as .xlsx", Sample.Refusal(() => Sample.Open([0xD0, 0xCF, 0x11, 0xE0, 0], "case.xls")));
}
