using System.Text;
using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Tests.Support;

namespace Railgap.Tests.Tables;

public class CsvReadingTests
{
    private const string Clean = "train,start,max_late,length\n007,7:30,5m,1.5\n#2,8:00,,\n",
        Expected = "007 07:30 5m 1.5 / #2 08:00";

    [Theory]
    [InlineData(Clean)]
    [InlineData("train;start;max_late;length\r\n007;7.30;5m;1,5\r\n#2;8.00")]
    [InlineData("train\tstart\tmax_late\tlength\r007\t7:30\t5m\t1,5\r#2\t8:00\t\t\r")]
    [InlineData("sep=;\ntrain;start;max_late;length\n007;7:30;5m;1.5\n#2;8:00;;")]
    [InlineData(
        "\nTrains, as planned; draft,,,\n# Exported today\n,,,\n"
            + "TRAIN , Start,Max Late [min],Length\uff08m\uff09\n007,7:30,5,1.5\n\n   \n#2,8:00,,\n,,,\n\n"
    )]
    [InlineData(
        ",length,remark,MaxLate,start,train,\n,\"1,5\",\"a, \"\"b\"\"\nc\",5m,7:30,007,\n,,5\" gauge,,8:00,#2,"
    )]
    [InlineData(
        "\"train\", \"start\", \"max_late\", \"length\" \n\"007\" , \"7:30\", \"5m\", \"1.5\" \n\u00a0#2\0,8:00\u200b"
    )]
    [InlineData("```csv\n" + Clean + "```\n")]
    [InlineData("train,start,max_late,length\n００７,７：３０,５m,1.5E+00\n#2,8:00")]
    public void Every_layout_reads_as_the_clean_one(string csv)
    {
        Scenario scenario = Sample.Open(csv);
        Assert.Equal(Expected, scenario.Rows());
        Assert.Empty(scenario.Warnings);
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    public void Unicode_with_and_without_a_mark(string name, bool marked)
    {
        var encoding = Encoding.GetEncoding(name);
        Assert.Equal(
            "Łódź-Челябинск 07:30",
            Sample
                .Open([
                    .. marked ? encoding.GetPreamble() : [],
                    .. encoding.GetBytes("train,start\nŁódź-Челябинск,7:30"),
                ])
                .Rows()
        );
    }

    [Theory]
    [InlineData(1250, "Łódź Żabieniec")]
    [InlineData(1250, "Skarżysko-Kamienna")]
    [InlineData(1250, "Přerov-Děčín")]
    [InlineData(1250, "Győr-Gyárváros")]
    [InlineData(1251, "Челябинск-Главный")]
    [InlineData(1251, "Ёлкино IC 5")]
    [InlineData(1252, "Köln Süd")]
    [InlineData(1252, "Besançon-Genève à l’heure")]
    [InlineData(1252, "Århus-Næstved")]
    [InlineData(1252, "A Coruña")]
    public void A_code_page_is_recognised_and_named(int page, string name)
    {
        Scenario scenario = Sample.Open(Legacy(page, $"train,start\n{name},7:30"));
        Assert.Equal($"{name} 07:30", scenario.Rows());
        Assert.Contains($"Windows-{page}", Assert.Single(scenario.Warnings));
    }

    [Fact]
    public void A_name_that_fits_two_code_pages_follows_the_other_files()
    {
        // In Windows-1252 the same bytes spell the plausible "Kêty".
        var scenario = Scenario.FromFiles(
            "upload",
            [
                ("stations.csv", "station\nKęty\nB"u8.ToArray()),
                ("sections.csv", Legacy(1250, "section,from,to\n1,Kęty,B")),
            ]
        );
        Assert.Equal("Kęty", NetworkTables.Read(scenario).Sections[0].From);
    }

    [Fact]
    public void Accents_stored_apart_are_joined() =>
        Assert.Equal("Łódź Йошкар 07:30", Sample.Open("train,start\nŁo\u0301dz\u0301 И\u0306ошкар,7:30").Rows());

    [Theory]
    [InlineData("train;start;length (km)\nA;7:30;1,234", "A 07:30  1234")]
    [InlineData("train,start,length (km)\nA,7:30,1.234", "A 07:30  1234")]
    [InlineData("train;start;length (km)\nA;7:30;1.234\nB;7:30;0.5", "A 07:30  1234 / B 07:30  500")]
    [InlineData("train,start,length (km)\nA,7:30,\"1,234\"\nB,7:30,\"0,5\"", "A 07:30  1234 / B 07:30  500")]
    public void Three_decimals_are_settled_by_column_and_separator_and_survive_saving(string csv, string rows)
    {
        using var folder = new TempFolder();
        Assert.Equal(rows, Sample.Open(csv).Rows());
        Sample.Open(csv).Save(folder.Path);
        Assert.Equal(rows, Scenario.Open(folder.Path).Rows());
    }

    [Theory]
    [InlineData("train;start (s)\nA;83\nB;2.283", "row 3, column start, value '2.283': It is unclear")]
    [InlineData("train,start (s)\nA,\"2,283\"", "Write 2283 or 2,2830")]
    [InlineData("train,start,length\nA,7:30,1,5", "row 2, value '5': The row has more cells")]
    [InlineData("Title\n\ntrain,start,Start (s)\nA,7:30,5", "row 3: The column 'start' is there twice")]
    [InlineData("trian,start\nA,7:30", "Is 'trian' meant to be it?")]
    [InlineData("train,start\nA,7:30\n\"B,7:40\nC,7:50", "row 3: The row does not end")]
    [InlineData("train,start\n#REF!,7:30", "row 2, column train, value '#REF!': The cell's formula has no result")]
    [InlineData("train,start,length\n,s,m\nA,7:30,1", "row 2, column train: The cell is blank")]
    [InlineData("train,start,length\nA,7:30,1\nTotal,,1", "row 3, column start: The cell is blank")]
    [InlineData("", "The table is empty")]
    [InlineData("PK\u0003\u0004", "workbook or zip with the name of a CSV file")]
    public void What_is_ambiguous_or_broken_is_refused_with_the_cause(string csv, string cause) =>
        Assert.Contains(cause, Sample.Refusal(() => Sample.Open(csv)));

    [Fact]
    public void Identifiers_stay_text_and_one_that_a_spreadsheet_shortened_gets_a_warning()
    {
        Scenario scenario = Sample.Open("train,start\n7,0\n007,0\n7.0,0\n1.23457E+11,0");
        Assert.Equal("7 00:00 / 007 00:00 / 7.0 00:00 / 1.23457E+11 00:00", scenario.Rows());
        Assert.Contains("shortens long numbers", Assert.Single(scenario.Warnings));
    }

    [Theory]
    [InlineData(932, "のぞみ", "Shift JIS")]
    [InlineData(932, "大阪-京都", "Shift JIS")]
    [InlineData(932, "サンダーバード", "Shift JIS")]
    [InlineData(51932, "のぞみ 新大阪", "EUC-JP")]
    [InlineData(936, "北京-天津-上海", "GBK")]
    [InlineData(950, "臺北-板橋-桃園-新竹-台中-嘉義-台南-高雄", "Big5")]
    [InlineData(949, "서울-대전-부산", "EUC-KR")]
    [InlineData(949, "KTX 광명-천안아산", "EUC-KR")]
    [InlineData(1253, "Αθήνα-Λάρισα-Θεσσαλονίκη", "Windows-1253")]
    public void Other_scripts_are_detected_and_named(int page, string name, string pageName)
    {
        Scenario scenario = Sample.Open(Legacy(page, $"train,start\n{name},7:30"));
        Assert.Equal($"{name} 07:30", scenario.Rows());
        Assert.Contains($"read as {pageName}.", Assert.Single(scenario.Warnings));
    }

    [Theory]
    [InlineData(936, "北京")]
    [InlineData(949, "오송")]
    public void A_code_page_that_stays_unclear_is_refused(int page, string name)
    {
        string refusal = Sample.Refusal(() => Sample.Open(Legacy(page, $"train,start\n{name},7:30")));
        Assert.Contains("code page is unclear. Save it as 'CSV UTF-8'", refusal);
    }

    [Fact]
    public void A_stray_byte_in_utf8_is_refused_at_its_row() =>
        Assert.Contains(
            "row 3",
            Sample.Refusal(() => Sample.Open([.. "train,start\nŁódź,7:30\nZo"u8, 0xEB, .. ",8:00"u8]))
        );

    [Fact]
    public void All_errors_come_at_once_with_the_row_numbers_of_a_spreadsheet()
    {
        var refusal = Assert.Throws<InputException>(() =>
            Sample.Open("\nTitle\n\ntrain,start,max_late\n\"A\nB\",soon,5\n\n\nC,7:30,\nC,,").Rows()
        );
        Assert.Equal(
            [(5, "start"), (5, "max_late"), (9, "train"), (9, "start")],
            refusal.Errors.Select(error => (error.Row!.Value, error.Column!))
        );
    }

    [Theory]
    [InlineData("max_lat", "max_late")]
    [InlineData("lenght", "length")]
    [InlineData("length_km", "length")]
    [InlineData("remarks", null)]
    [InlineData("length_source", null)]
    public void A_misspelt_optional_column_gets_a_warning(string header, string? meant)
    {
        Scenario scenario = Sample.Open($"train,start,{header}\nA,7:30,5");
        Assert.Equal("A 07:30", scenario.Rows());
        Assert.Equal(
            meant is null ? [] : [$"trains.csv: the column '{header}' is ignored. Did you mean '{meant}'?"],
            scenario.Warnings
        );
    }

    [Theory]
    [InlineData("locked", "yes", "Railgap reads it only in 'trains'.")]
    [InlineData("Headway (min)", "3", "Railgap reads it only in 'sections'.")]
    [InlineData("lockd", "yes", "Did you mean 'locked', which Railgap reads in 'trains'?")]
    [InlineData("departur", "8:00", "Railgap reads only the column 'departure'.")]
    [InlineData("max delay", "5m", "The columns of this table are train, station,")]
    [InlineData("locked", "", null)]
    [InlineData("name", "Express", null)]
    [InlineData("driver", "A. N.", null)]
    public void A_column_that_looks_meant_for_railgap_gets_a_warning(string header, string cell, string? advice)
    {
        string csv = $"train,station,arrival,departure,{header}\n1,A,,8:00,{cell}";
        Scenario scenario = Sample.Open(Encoding.UTF8.GetBytes(csv), "timetable.csv");
        scenario.Read(TimetableTables.Calls, row => row.Number);
        if (advice is null)
            Assert.Empty(scenario.Warnings);
        else
            Assert.Contains($"the column '{header}' is ignored. {advice}", Assert.Single(scenario.Warnings));
    }

    [Theory]
    [InlineData("0800", "08:00")]
    [InlineData("2530", "25:30")]
    [InlineData("08:15½", "08:15:30")]
    [InlineData("8.15 1/2", "08:15:30")]
    [InlineData("0815H", "08:15:30")]
    [InlineData("0815¼", "08:15:15")]
    [InlineData("08/15½", "08:15:30")]
    [InlineData("08+15", "08:15")]
    public void Times_of_a_working_timetable(string cell, string time) =>
        Assert.Equal($"A {time}", Sample.Open($"train,start\nA,{cell}").Rows());

    [Fact]
    public void A_header_with_a_unit_keeps_four_digits_a_number_and_takes_fractions() =>
        Assert.Equal("A 00:30 2m30s", Sample.Open("train,start (s),max_late (min)\nA,1800,2½").Rows());

    [Theory]
    [InlineData("3600")]
    [InlineData("0860")]
    [InlineData("800")]
    public void Other_bare_numbers_are_no_times(string cell) =>
        Assert.Contains("bare number", Sample.Refusal(() => Sample.Open($"train,start\nA,{cell}")));

    [Theory]
    [InlineData("Closure.csv", true)]
    [InlineData("closures (1).csv", true)]
    [InlineData("notes.csv", false)]
    public void A_misspelt_table_gets_a_warning(string file, bool warns)
    {
        var scenario = Scenario.FromFiles("upload", [(file, []), ("sections.csv", [])]);
        Assert.False(scenario.Has(ClosureTable.Schema) || scenario.Has(NetworkTables.Stations));
        Assert.Equal(warns ? 1 : 0, scenario.Warnings.Count);
    }

    [Theory]
    [InlineData(" TRAINS .CSV")]
    [InlineData("trains.csv.csv")]
    [InlineData("Trains.tsv")]
    public void File_names_are_matched_loosely(string name)
    {
        using var folder = new TempFolder();
        File.WriteAllText(folder[name], Clean);
        File.WriteAllText(folder["._trains.csv"], "");
        Assert.Equal(Expected, Scenario.Open(folder.Path).Rows());
        Assert.Equal(Expected, Scenario.Open(folder[name]).Rows());
    }

    [Fact]
    public void A_zip_is_read_from_any_folder_in_it() =>
        Assert.Equal(
            Expected,
            Sample.Open(Sample.Zip(("case/trains.csv", Clean), ("__MACOSX/case/._trains.csv", "x")), "case.zip").Rows()
        );

    [Fact]
    public void Two_files_for_one_table_are_refused() =>
        Assert.Contains(
            "case.zip/a/trains.csv and case.zip/b/Trains.csv",
            Sample.Refusal(() => Sample.Open(Sample.Zip(("a/trains.csv", Clean), ("b/Trains.csv", Clean)), "case.zip"))
        );

    private static byte[] Legacy(int page, string text) =>
        CodePagesEncodingProvider.Instance.GetEncoding(page)!.GetBytes(text);
}
