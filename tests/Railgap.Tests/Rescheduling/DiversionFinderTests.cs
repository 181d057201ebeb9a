using Railgap.Model;
using Railgap.Rescheduling;

namespace Railgap.Tests.Rescheduling;

public class DiversionFinderTests
{
    // A ---- B --//-- C ---- D runs due east. X lies north of the closed section, and Y north of A.
    private static readonly Network Lines = new(
        [At("A", 0, 0), At("B", 0, 2), At("C", 0, 4), At("D", 0, 6), At("X", 0.5, 3), At("Y", 1, 0)],
        ((string[])["AB", "BC", "CD", "BX", "XC", "BY", "YC"]).Select(id => new Section(id, id[..1], id[1..]))
    );

    [Fact]
    public void A_way_takes_the_median_time_of_the_trains_in_both_directions() =>
        Assert.Equal("via X: B|X|C 12m|12m", Found(Run("BXC", 11), Run("CXB", 12), Run("BXC", 30)));

    [Fact]
    public void A_line_that_no_train_uses_is_no_way() => Assert.Equal("", Found(Run("BX", 10)));

    [Fact]
    public void A_way_that_loses_hours_is_not_offered() => Assert.Equal("", Found(Run("BXC", 60)));

    /// <summary>
    /// From A, the line to Y leaves B backwards. At Y, a timetabled train shows that none must reverse.
    /// </summary>
    [Fact]
    public void A_sharp_turn_that_no_train_makes_takes_the_time_to_reverse() =>
        Assert.Equal("via Y: B|Y|C 15m|10m", Found(Run("BYC", 10)));

    private static Station At(string id, double north, double east) =>
        new(id) { Position = new Position(north / 10, east / 10) };

    private static Call[] Run(string stations, int minutesEach) =>
        [.. stations.Select((id, i) => new Call($"{id}", Time.At(8, i * minutesEach), Time.At(8, i * minutesEach)))];

    private static string Found(params Call[][] others)
    {
        var trains = others.Append(Run("ABCD", 10)).Select((calls, number) => new Train($"{number}", calls));
        var works = new Closure("works", [new ClosedTrack("BC")], Duration.FromHours(4), Time.At(7));
        var ways = DiversionFinder.Find(new RescheduleProblem(new Timetable(Lines, trains), [works]));
        return string.Join(
            "; ",
            ways.Select(w => $"{w.Id}: {string.Join('|', w.Stations)} {string.Join('|', w.RunTimes)}")
        );
    }
}
