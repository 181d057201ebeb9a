using Railgap.Formats;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

public sealed class ImportCommandTests : IDisposable
{
    private static readonly string Example = Repository.Example("gtfs");

    private readonly TempFolder _folder = new();

    private Timetable Written => TimetableTables.Read(Scenario.Open(_folder.Path));

    public void Dispose() => _folder.Dispose();

    private Run Import(params string[] more) =>
        Run.Railgap(["import", Example, "--date", "2026-06-12", "--out", _folder.Path, .. more]);

    private void Edit(string table, string old, string replacement)
    {
        string text = File.ReadAllText(_folder[table + ".csv"]);
        Assert.Contains(old, text);
        File.WriteAllText(_folder[table + ".csv"], text.Replace(old, replacement));
    }

    [Fact]
    public void An_import_says_what_it_assumed_and_passes_check()
    {
        Run run = Import();
        Assert.StartsWith("36 trains on Friday 2026-06-12, over 6 stations and 5 sections.", run.Out);
        Assert.Contains("1 trip by bus", run.Out);
        Assert.Contains(
            "COL-FEL,COL,FEL,1,3m,1m,11576,tracks=1|headway=3m|margin=1m|length=11576",
            File.ReadAllText(_folder["sections.csv"])
        );
        Assert.Equal(0, Run.Railgap("check", _folder.Path).Code);
        Assert.Equal(36, (int)Import("--json").Json["trainCount"]!);
    }

    [Fact]
    public void Another_command_takes_a_feed_in_place_of_a_scenario()
    {
        File.WriteAllBytes(_folder["feed.zip"], Feed.Example().Zip());
        Assert.StartsWith(
            "No conflicts in 3 trains",
            Run.Railgap("check", _folder["feed.zip"], "--date", "2026-06-12", "--route", "express").Out
        );
        Run undated = Run.Railgap("check", Example);
        Assert.Equal(2, undated.Code);
        Assert.Contains("2026-01-01 to 2026-12-24 and 2026-12-26 to 2026-12-31", undated.Error);
    }

    [Fact]
    public void Friday_nights_last_train_shortens_Saturdays_first_window()
    {
        var window = Run.Railgap(
            "window",
            Example,
            "--date",
            "2026-06-13",
            "--close",
            "Dunholt..Eastmere",
            "--to",
            "6:00",
            "--json"
        ).Json;
        Assert.Equal(24 * 60, (int)window["start"]!);
    }

    [Fact]
    public void A_feeds_options_are_refused_for_a_scenario()
    {
        Import();
        Assert.Contains(
            "--days: This option is for a GTFS feed",
            Run.Railgap("check", _folder.Path, "--days", "2").Error
        );
    }

    [Fact]
    public void A_refused_import_writes_nothing()
    {
        Assert.Equal(2, Run.Railgap("import", Example, "--date", "2026-12-25", "--out", _folder["new"]).Code);
        Assert.False(Path.Exists(_folder["new"]));

        File.WriteAllText(_folder["timetable.csv"], "train,station,arrival,departure\n");
        Assert.Contains("a timetable that no import made", Import().Error);
        Assert.Equal(["timetable.csv"], Directory.GetFiles(_folder.Path).Select(Path.GetFileName));
    }

    [Fact]
    public void Changed_cells_and_other_tables_outlast_every_later_import()
    {
        Import();
        Edit("sections", "COL-DUN,COL,DUN,1,3m", "Dunholt bank,COL,DUN,2,3m");
        Edit("stations", "Eastmere,1", "Eastmere,4");
        File.WriteAllText(_folder["trains.csv"], "train,weight,note\nX2,3,mail\n");
        File.WriteAllText(
            _folder["closures.csv"],
            "closure,sections,duration,earliest_start\nc,Dunholt bank,1h,2:00\n"
        );
        for (int again = 0; again < 2; again++)
            Assert.Equal(0, Import().Code);

        Assert.Equal(
            (2, 2, 4, 3m),
            (
                Written.Network.Section("Dunholt bank").Tracks,
                Written.Network.Station("DUN").Capacity,
                Written.Network.Station("EAS").Capacity,
                Written.Train("X2").Weight
            )
        );
        Assert.Contains(
            "Dunholt bank,COL,DUN,2,3m,1m,8333,headway=3m|margin=1m|length=8333",
            File.ReadAllText(_folder["sections.csv"])
        );
        Assert.Contains("X2,X2,45s,1m15s,3,mail", File.ReadAllText(_folder["trains.csv"]));
        Assert.True(File.Exists(_folder["closures.csv"]));
        Assert.Equal(0, Run.Railgap("check", _folder.Path).Code);

        Import("--overwrite");
        Assert.Equal(1, Written.Network.Section("COL-DUN").Tracks);
    }

    [Fact]
    public void Untouched_values_are_inferred_anew()
    {
        Import();
        Import("--route", "Express");
        Assert.All(Written.Network.Sections, section => Assert.Equal(1, section.Tracks));
    }

    [Fact]
    public void A_planners_junction_takes_the_place_of_an_inferred_section()
    {
        using var layout = TempFolder.With(
            ("stations", "station,name,lat,lon\nJ,Fell Junction,53.0,-1.74"),
            ("sections", "section,from,to\nCJ,COL,J\nJD,J,Dunholt\nJF,J,FEL")
        );
        Assert.Equal(0, Import("--layout", layout.Path).Code);
        Assert.Equal(["ASH", "BRA", "COL", "J", "FEL"], Written.Train("X1F").Calls.Select(call => call.Station));
        Assert.Equal(
            ["ASH-BRA", "BRA-COL", "CJ", "DUN-EAS", "JD", "JF"],
            Written.Network.Sections.Select(section => section.Id).Order(StringComparer.Ordinal)
        );
    }

    [Fact]
    public void A_value_that_the_timetable_does_not_fit_is_kept_with_a_warning()
    {
        Import();
        Edit("sections", "ASH,BRA,2", "ASH,BRA,1");
        Assert.Contains("do not fit your own stations and sections: 2 conflicts", Import().Error);
        Assert.Equal(1, Written.Network.Section("ASH-BRA").Tracks);
        Assert.Equal(1, Run.Railgap("check", _folder.Path).Code);
    }

    [Fact]
    public void An_unknown_station_in_the_planners_sections_is_refused_with_the_nearest_name()
    {
        File.WriteAllText(_folder["sections.csv"], "section,from,to\nx,COL,Dunhold\n");
        Assert.Contains(
            "row 2, column to, value 'Dunhold': There is no station 'Dunhold'. The nearest name is 'Dunholt' (DUN).",
            Import().Error
        );
    }
}
