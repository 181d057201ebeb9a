using Railgap.Tests.Support;

namespace Railgap.Tests.Cli;

public class CheckCommandTests
{
    // A ---- B ---- C, single track
    private static TempFolder Line(string timetable) =>
        TempFolder.With(
            ("stations", "station\nA\nB\nC"),
            ("sections", "section,from,to\nAB,A,B\nBC,B,C"),
            ("timetable", "train,station,arrival,departure\n" + timetable)
        );

    [Fact]
    public void Two_trains_with_identical_times_conflict()
    {
        using var scenario = Line("1,A,,7:00\n1,B,7:10,\n2,A,,7:00\n2,B,7:10,");
        var run = Run.Railgap("check", scenario.Path, "--json");
        Assert.Equal(1, run.Code);
        var conflict = Assert.Single(run.Json["conflicts"]!.AsArray())!;
        Assert.Equal(
            ("following", "AB", 25200, 25800),
            ((string)conflict["rule"]!, (string)conflict["place"]!, (int)conflict["start"]!, (int)conflict["end"]!)
        );
    }

    [Fact]
    public void An_unknown_station_is_refused_with_file_row_and_nearest_name()
    {
        using var scenario = Line("1,A,,7:00\n1,Bb,7:10,");
        var run = Run.Railgap("check", scenario.Path);
        Assert.Equal(2, run.Code);
        Assert.Contains(
            "timetable.csv, row 3, column station, value 'Bb': There is no station 'Bb'. The nearest name is 'B'.",
            run.Error
        );
    }
}
