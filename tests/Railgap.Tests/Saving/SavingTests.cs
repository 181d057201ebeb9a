using ClosedXML.Excel;
using Railgap.Cli.Hosting;
using Railgap.Formats;
using Railgap.Formats.Tables;
using Railgap.Tests.Support;
using Railgap.Tests.Tables;

namespace Railgap.Tests.Saving;

public class SavingTests
{
    private const string Trains = "train,start,remark\nA,7:30,keep me\n";

    private static readonly string[] Awkward =
    [
        "=1+1",
        "+48 123",
        "-A1",
        "@SUM(A1)",
        "'=1+1",
        "''-5",
        "'s-Hertogenbosch",
        "-5.25",
        "-",
        "007",
        "1.50",
        "1e5",
        "12345678901234567890",
        "7:30",
        "07:30:00",
        "49:00:15.4",
        "TRUE",
        "a,b",
        "a;=b",
        "say \"hi\"",
        "two\nlines",
        "_x0041_",
        "bell\u0007!",
        "Łódź 🚂",
        "=HYPERLINK(\"x\",\"y\")",
    ];

    private static Scenario AwkwardScenario =>
        new("made", [new Table("trains", ["train", "=remark"], [.. Awkward.Select(text => new[] { text, "" })])]);

    [Theory]
    [InlineData("folder")]
    [InlineData("book.xlsx")]
    [InlineData("pack.zip")]
    public void Any_text_reads_back_unchanged(string name)
    {
        using var folder = new TempFolder();
        AwkwardScenario.Save(folder[name]);
        Table table = Assert.Single(Scenario.Open(folder[name]).Tables);
        Assert.Equal(["train", "=remark"], table.Headers);
        Assert.Equal(Awkward, table.Rows.Select(row => row[0]));
    }

    [Fact]
    public void A_spreadsheet_finds_no_formula_and_can_calculate_with_times()
    {
        using var folder = new TempFolder();
        AwkwardScenario.Save(folder.Path);
        Assert.Equal(
            ["-5.25,"],
            File.ReadLines(folder["trains.csv"]).Where(line => line.TrimStart('"') is ['=' or '+' or '-' or '@', ..])
        );

        using var stream = new MemoryStream();
        AwkwardScenario.SaveWorkbook(stream);
        using var workbook = new XLWorkbook(stream);
        Assert.DoesNotContain(workbook.Worksheet("trains").Cells(), cell => cell.HasFormula);
        Assert.Equal(
            TimeSpan.FromHours(7.5),
            workbook.Worksheet("trains").Cell(Array.IndexOf(Awkward, "07:30:00") + 2, 1).GetTimeSpan()
        );
    }

    [Fact]
    public void Unknown_tables_and_columns_go_along_even_when_unreadable()
    {
        using var input = TempFolder.With(
            ("Trains", "Title\n" + Trains.Replace(',', ';')),
            ("My Notes", "\"never closed"),
            ("costs", "a,b\n1,2\n")
        );
        using var output = new TempFolder();
        Scenario scenario = Scenario.Open(input.Path);
        scenario.Save(output["new/deep"]);
        Assert.Equal(["My Notes.csv", "costs.csv", "trains.csv"], Files.Names(output["new/deep"]));
        Assert.Equal(
            (Trains, "\"never closed"),
            (File.ReadAllText(output["new/deep/trains.csv"]), File.ReadAllText(output["new/deep/My Notes.csv"]))
        );

        scenario.Save(output["book.xlsx"]);
        Assert.Equal(["trains", "costs"], Scenario.Open(output["book.xlsx"]).Tables.Select(table => table.Name));
        Assert.Contains("My Notes.csv is left out", Assert.Single(scenario.Warnings));
    }

    [Fact]
    public void An_earlier_results_tables_are_set_aside_and_other_files_kept()
    {
        using var input = TempFolder.With(("trains", Trains), ("notes", "theirs"));
        using var output = TempFolder.With(
            ("Trains", "old"),
            ("closures", "stale"),
            ("notes", "mine"),
            ("budget", "mine")
        );
        File.WriteAllText(output["closures.csv.bak"], "older");
        Scenario.Open(input.Path).Save(output.Path);
        Assert.Equal(
            ["Trains.csv", "Trains.csv.bak", "budget.csv", "closures.csv.2.bak", "closures.csv.bak", "notes.csv"],
            Files.Names(output.Path)
        );
        Assert.Equal(
            [Trains, "old", "mine", "stale", "older", "mine"],
            Files.Names(output.Path).Select(name => File.ReadAllText(output[name]))
        );
    }

    [Fact]
    public void Saving_over_the_input_leaves_unchanged_tables_as_they_were()
    {
        using var folder = TempFolder.With(("trains", "Title\n" + Trains), ("stations", "station\nA"));
        Scenario
            .Open(folder.Path)
            .With(
                new Table(
                    "stations",
                    ["station"],
                    [
                        ["B"],
                    ]
                )
            )
            .Save(folder.Path);
        Assert.Equal(
            ["station\nB\n", "station\nA", "Title\n" + Trains],
            Files.Names(folder.Path).Select(name => File.ReadAllText(folder[name]))
        );
    }

    [Fact]
    public void A_failure_half_way_changes_nothing()
    {
        using var output = TempFolder.With(("stations", "old"), ("closures", "stale"));
        Directory.CreateDirectory(output["trains.csv"]);
        var scenario = new Scenario(
            "made",
            [
                new Table("stations", ["station"], []),
                new Table("sections", ["section"], []),
                new Table("trains", ["train"], []),
            ]
        );
        Assert.ThrowsAny<IOException>(() => scenario.Save(output.Path));
        Assert.Throws<IOException>(() =>
            WholeFile.Write(output["stations.csv"], _ => throw new IOException("The disk is full."))
        );
        Assert.Throws<IOException>(() =>
            WholeFolder.Write(output["new"], [("a.csv", _ => throw new IOException("The disk is full."))], [])
        );
        Assert.Equal(["closures.csv", "stations.csv", "trains.csv"], Files.Names(output.Path));
        Assert.Equal("old", File.ReadAllText(output["stations.csv"]));
    }

    [Theory]
    [InlineData("in/../in/", "This is the input")]
    [InlineData("link", "This is the input")]
    [InlineData("budget.xlsx", "holds no Railgap scenario")]
    [InlineData("budget.xlsx/result", "is a file, not a folder")]
    [InlineData("result.csv", "cannot be written in this format")]
    public void A_harmful_output_path_is_refused(string target, string cause)
    {
        using var folder = new TempFolder();
        Sample.Open(Trains).Save(folder["in"]);
        File.WriteAllText(folder["budget.xlsx"], "mine");
        Assert.SkipWhen(target == "link" && OperatingSystem.IsWindows(), "Links need a privilege.");
        if (target == "link")
            Directory.CreateSymbolicLink(folder["link"], folder["in"]);
        Assert.Contains(
            cause,
            Assert
                .Throws<InputException>(() => OutputPath.CheckScenario(folder[target], folder["in"], overwrite: false))
                .Message
        );
    }

    [Fact]
    public void An_input_table_is_overwritten_only_when_asked()
    {
        using var folder = TempFolder.With(("trains", Trains));
        Assert.Throws<InputException>(() => OutputPath.CheckFile("--report", folder["trains.csv"], folder.Path));
        Assert.Throws<InputException>(() =>
            OutputPath.CheckScenario(folder.Path, folder["trains.csv"], overwrite: false)
        );
        Assert.Null(Record.Exception(() => OutputPath.CheckScenario(folder.Path, folder.Path, overwrite: true)));
    }
}
