using Railgap.Checking;
using Railgap.Freight;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Freight;

public class SlotsTests
{
    // A --10 km-- B --10 km-- C, single track; B has one track
    private static TempFolder Line(string timetable, params (string, string)[] more) =>
        TempFolder.With([
            ("stations", "station,capacity\nA,\nB,1\nC,"),
            ("sections", "section,from,to,length (km)\nAB,A,B,10\nBC,B,C,10"),
            ("timetable", "train,station,arrival,departure\n" + timetable),
            .. more,
        ]);

    private static string Laid(TempFolder scenario, params string[] options) =>
        string.Join(
            ' ',
            Run.Railgap(["slots", scenario.Path, "--json", .. options]).Json["slots"]!
                .AsArray()
                .Select(slot =>
                    $"{slot!["from"]}{slot["to"]}@{new Time((long)slot["departure"]! * 1000)}"
                    + $"-{new Time((long)slot["arrival"]! * 1000)}"
                )
        );

    [Fact]
    public void A_gap_of_exactly_the_running_time_is_used_unless_a_margin_is_asked()
    {
        using var scenario = Line("P,B,,7:00\nP,A,7:10,\nQ,A,,7:20\nQ,B,7:30,");
        string[] options = ["--speed", "60km/h", "--along", "A..B", "--from", "7:00", "--to", "7:30"];
        Assert.Equal("AB@07:10-07:20", Laid(scenario, options));
        Assert.Equal(1, Run.Railgap(["slots", scenario.Path, "--margin", "1s", .. options]).Code);
    }

    [Fact]
    public void The_directions_take_turns_on_single_track_and_do_not_cross_at_a_one_track_halt()
    {
        using var scenario = Line("");
        Assert.Equal(
            "AB@00:00-00:10 BC@00:10-00:20 CB@00:20-00:30 BA@00:30-00:40",
            Laid(scenario, "--speed", "60km/h", "--to", "0:40", "--every", "1h")
        );
    }

    [Fact]
    public void Running_times_go_before_the_speed_and_may_differ_by_direction()
    {
        using var scenario = Line("", ("running_times", "section,from,run\nAB,B,20m\nAB,,15m"));
        Assert.Equal(
            "AB@00:00-00:15 BA@00:15:01-00:35:01",
            Laid(scenario, "--speed", "60km/h", "--along", "A..B", "--to", "0:40")
        );
    }

    [Theory]
    [InlineData("--every", "1h", "There is no running time for AB and BC. Give --speed")]
    [InlineData("--speed", "80", "The speed has no unit.")]
    [InlineData("--to", "0:00", "not after its start")]
    public void Bad_options_are_refused(string option, string value, string error)
    {
        using var scenario = Line("");
        var run = Run.Railgap("slots", scenario.Path, option, value);
        Assert.Equal(2, run.Code);
        Assert.Contains(error, run.Error);
    }

    [Fact]
    public void Check_reports_slots_against_each_other_and_against_trains()
    {
        using var scenario = Line(
            "1,B,,8:00\n1,A,8:10,",
            (
                "slots",
                "slot,from,to,departure,arrival\n1,A,B,7:00,7:10\n2,A,B,7:00,7:10\n3,A,B,8:05,8:15\n4,A,B,8:15,8:25"
            )
        );
        var conflicts = Run.Railgap("check", scenario.Path, "--json").Json["conflicts"]!.AsArray();
        Assert.Equal(
            ["following 1+2", "opposing 1+3"],
            conflicts.Select(conflict => $"{conflict!["rule"]} {string.Join('+', conflict["trains"]!.AsArray())}")
        );
    }

    [Fact]
    public void From_a_timetable_to_one_with_freight_that_passes_check()
    {
        using var scenario = Line(
            "P,A,,7:00\nP,B,7:08,7:10\nP,C,7:18,\nQ,C,,7:30\nQ,B,7:38,7:40\nQ,A,7:48,",
            ("freight", "train,from,to,ready\nF,A,C,6:50\nG,C,A,6:50")
        );
        Assert.Equal(0, Run.Railgap("slots", scenario.Path, "--speed", "60km/h", "--out", scenario["slots"]).Code);
        Assert.Equal(
            0,
            Run.Railgap("freight", scenario["slots"], "--time-limit", "10m", "--out", scenario["plan"]).Code
        );
        Assert.Equal(0, Run.Railgap("slots", scenario["plan"], "--speed", "80km/h", "--out", scenario["more"]).Code);
        Assert.All((string[])["plan", "more"], result =>
            Assert.StartsWith("No conflicts", Run.Railgap("check", scenario[result]).Out)
        );
        Assert.Contains("G,A,", File.ReadAllText(scenario["more/timetable.csv"]));
    }

    [Fact]
    public void No_further_slot_fits_a_catalogue_laid_as_densely_as_possible()
    {
        var period = new Interval(Time.Zero, Time.At(1));
        for (int seed = 0; seed < 6; seed++)
        {
            var random = new Random(seed);
            Timetable sample = new RandomFreight(seed * 3 + 1) { Surroundings = true }
                .Build()
                .Timetable;
            var network = new Network(
                sample.Network.Stations.Select(station => station with { Capacity = null }),
                sample.Network.Sections.Select(section =>
                    section with
                    {
                        Headway = random.Next(2) == 0 ? null : Duration.FromMinutes(random.Next(1, 6)),
                    }
                )
            );
            var timetable = new Timetable(network, sample.Trains);
            var runs = network
                .Sections.SelectMany(s => new[] { (s.From, s.To), (From: s.To, To: s.From) })
                .ToDictionary(way => way, _ => Duration.FromMinutes(random.Next(4, 15)));
            var slots = SlotSolver
                .Solve(
                    new SlotProblem(timetable) { RunningTimes = runs },
                    new SlotOptions { Period = period, Every = Duration.Zero }
                )
                .Slots;
            foreach (var (way, run) in runs)
            {
                List<Slot> near =
                [
                    .. slots.Where(slot => slot.SectionIn(network) == network.Between(way.From, way.To)),
                ];
                for (Time at = period.Start; at + run <= period.End; at += Duration.FromMinutes(1))
                    Assert.NotEmpty(
                        SlotChecker.Check(timetable, [.. near, new Slot("more", way.From, way.To, at, at + run)])
                    );
            }
        }
    }
}
