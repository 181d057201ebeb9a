using System.Text.Json.Nodes;
using Railgap.Model;
using Railgap.Oracles;
using Railgap.Surveys;
using Railgap.Tests.Pathing;
using Railgap.Tests.Support;

namespace Railgap.Tests.Surveys;

public class SurveyTests
{
    // A ---- B ---- C, single track, 10 minutes to a section. Trains leave A at 7:00 and 7:30, and C at 12:00.
    private static TempFolder Line(string capacityAtB) =>
        TempFolder.With(
            ("stations", $"station,capacity\nA,\nB,{capacityAtB}\nC,"),
            ("sections", "section,from,to,headway,margin\nAB,A,B,4m,1m\nBC,B,C,4m,1m"),
            (
                "timetable",
                "train,station,arrival,departure\n1,A,,7:00\n1,B,7:10,7:10\n1,C,7:20,\n"
                    + "2,A,,7:30\n2,B,7:40,7:40\n2,C,7:50,\n3,C,,12:00\n3,B,12:10,12:10\n3,A,12:20,"
            )
        );

    private static JsonNode FirstSection(TempFolder line, params string[] options) =>
        Run.Railgap(["survey", line.Path, "--json", .. options]).Json["sections"]![0]!;

    [Fact]
    public void A_section_between_passing_places_is_compressed_alone()
    {
        using var line = Line(capacityAtB: "2");
        JsonNode track = FirstSection(line)["tracks"]![0]!;
        // A headway, then twice the running time and the margin.
        Assert.Equal((4 + 11 + 11) * 60, (int)track["occupied"]!);
        Assert.Equal(0.25, (double)track["peakUsed"]!);
        Assert.Equal(7 * 3600, (int)track["peakStart"]!);
    }

    [Fact]
    public void Sections_with_no_passing_place_between_them_are_compressed_as_one()
    {
        using var line = Line(capacityAtB: "1");
        JsonNode track = FirstSection(line)["tracks"]![0]!;
        Assert.Equal((4 + 21 + 21) * 60, (int)track["occupied"]!);
        Assert.Equal(["AB", "BC"], track["stretch"]!.AsArray().Select(id => (string)id!));
    }

    [Fact]
    public void A_cyclic_window_runs_across_midnight()
    {
        using var line = Line("2");
        Assert.Single(FirstSection(line, "--duration", "13h")["window"]!["trains"]!.AsArray());
        Assert.Empty(FirstSection(line, "--duration", "13h", "--cyclic")["window"]!["trains"]!.AsArray());
    }

    [Fact]
    public void The_survey_is_written_as_a_table_and_as_a_map()
    {
        using var line = Line("2");
        Run run = Run.Railgap("survey", line.Path, "--out", line["out"], "--report", line["survey.html"]);
        Assert.StartsWith("2 of 2 sections can be closed for 4h with no train affected", run.Out);
        Assert.Contains("AB,AB,1,3,1.8,25,07:00:00,12:20:00,24:00:00,0", File.ReadAllText(line["out/survey.csv"]));
        Assert.Contains("\"kind\":\"network\"", File.ReadAllText(line["survey.html"]));
    }

    [Fact]
    public void A_window_longer_than_the_period_is_refused()
    {
        using var line = Line("2");
        Run run = Run.Railgap("survey", line.Path, "--duration", "5h", "--from", "8:00", "--to", "12:00");
        Assert.Equal(2, run.Code);
        Assert.Contains("does not fit into the period", run.Error);
    }

    [Fact]
    public void Compression_and_windows_agree_with_trying_every_second()
    {
        var options = new SurveyOptions { Duration = Duration.FromSeconds(40), Period = new(Time.Zero, Time.At(0, 2)) };
        int longStretches = 0;
        for (int seed = 0; seed < 30 * Effort.Rounds; seed++)
        {
            Timetable timetable = new RandomLine(seed).Timetable;
            foreach (SectionSurvey section in SurveySolver.Solve(timetable, options).Sections)
            {
                foreach (TrackSurvey track in section.Tracks.Where(track => track.Capacity.Trains > 0))
                {
                    var runs = timetable
                        .Legs()
                        .Where(leg => leg.Section == section.Section && leg.Track == track.Track);
                    Timetable alone = OnStretch(timetable, track.Capacity.Stretch, runs);
                    Assert.Equal(
                        CompressionBruteForce.Occupied(alone, Duration.FromSeconds(1)),
                        track.Capacity.Occupied
                    );
                    Assert.Equal(FewestTrains(runs, options), track.Window.Cost);
                    longStretches += track.Capacity.Stretch.Count > 1 ? 1 : 0;
                }
            }
        }
        Assert.True(longStretches > 0);
    }

    private static int FewestTrains(IEnumerable<Leg> runs, SurveyOptions options)
    {
        int lastStart = (int)(options.Period.Length - options.Duration).Seconds;
        var starts = Enumerable.Range(0, lastStart + 1).Select(second => Time.At(0, 0, second));
        return starts.Min(start => runs.Count(leg => leg.Span.Overlaps(new Interval(start, start + options.Duration))));
    }

    /// <summary>These trains, cut to the stretch, on a line that has only that one track.</summary>
    private static Timetable OnStretch(Timetable timetable, IReadOnlyList<string> stretch, IEnumerable<Leg> runs)
    {
        List<Section> sections = [.. stretch.Select(id => timetable.Network.Section(id) with { Tracks = 1 })];
        HashSet<string> stations = [.. sections.SelectMany(section => new[] { section.From, section.To })];
        var trains =
            from leg in runs
            orderby leg.Span.Start
            select new Train(leg.Train.Id, WithNoStandAtTheEnds([.. leg.Train.Calls.Where(IsOnStretch)]));
        return new Timetable(new Network(stations.Select(id => new Station(id) { Capacity = 1 }), sections), trains);

        bool IsOnStretch(Call call) => stations.Contains(call.Station);

        static List<Call> WithNoStandAtTheEnds(List<Call> calls)
        {
            calls[0] = calls[0] with { Arrival = calls[0].Departure };
            calls[^1] = calls[^1] with { Departure = calls[^1].Arrival };
            return calls;
        }
    }
}
