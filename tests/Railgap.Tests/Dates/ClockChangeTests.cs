using System.Text.Json.Nodes;
using Railgap.Formats.Dates;
using Railgap.Model;
using Railgap.Tests.Support;
using static Railgap.Tests.Dates.DatedCases;

namespace Railgap.Tests.Dates;

/// <summary>In Berlin the clocks go forward on 2026-03-29 at 02:00, and back on 2026-10-25 at 03:00.</summary>
public class ClockChangeTests
{
    [Theory]
    [InlineData("2026-03-22", "02:10 to 04:00 (1h50m)", null)]
    [InlineData("2026-03-29", "03:10 to 04:00 (50m)", "The clocks go forward 1h on Sun 2026-03-29")]
    [InlineData("2026-10-25", "02:10+02:00 to 04:00 (2h50m)", "The clocks go back 1h on Sun 2026-10-25")]
    public void A_gap_between_trains_has_its_real_length(string date, string gap, string? warning)
    {
        Run run = Ask("window", NightFeed, $"--date {date} --close A..B --from 2:00 --to 4:30");

        Assert.Contains($"Sun {date} {gap}", run.Out);
        Assert.Equal(warning is not null, run.Out.Contains(warning ?? "clocks"));
    }

    [Theory]
    [InlineData("2026-03-28", 7)]
    [InlineData("2026-10-24", 9)]
    public void A_night_is_an_hour_shorter_or_longer(string saturday, int hours)
    {
        JsonNode json = Ask(
            "reschedule",
            MorningFeed,
            $"--date {saturday} --close A..B --between 22:00 6:00 --json"
        ).Json;

        JsonNode closure = json["closures"]![0]!;
        Assert.Equal(hours * 3600, (int)closure["end"]! - (int)closure["start"]!);
        Assert.Equal((7_200, "Europe/Berlin"), ((int)json["objective"]!, (string)json["timeZone"]!));
    }

    [Theory]
    [InlineData("--start 4:30 --duration 1h", new[] { 0, 23, 47 })]
    // The start may fall on either side of the change, so the earliest one decides.
    [InlineData("--between 1:00 4:45 --duration 1h", new[] { 0, 24, 47 })]
    public void Repeats_keep_their_clock_time_and_the_saved_plan_is_sound(string timing, int[] hoursLater)
    {
        using var plan = new TempFolder();
        string options = $"--date 2026-03-28 --close A..B {timing} --repeat 3 --json --out {plan.Path}";

        Assert.Equal(hoursLater, HoursLater(Ask("reschedule", MorningFeed, options).Json));
        Assert.Equal(0, Ask("check", plan.Path, "").Code);
        Assert.Equal(hoursLater, HoursLater(Ask("reschedule", plan.Path, "--json").Json));

        static IEnumerable<int> HoursLater(JsonNode json)
        {
            JsonNode closure = json["closures"]![0]!;
            return closure["spans"]!.AsArray().Select(span => ((int)span!["start"]! - (int)closure["start"]!) / 3600);
        }
    }

    [Fact]
    public void A_nightly_window_keeps_its_clock_times_after_the_change()
    {
        Run run = Ask("window", NightFeed, "--date 2026-03-27 --close A..B --nights Fri,Sun --from 26:00 --to 29:00");

        Assert.Contains("(1h50m)", run.Out);
    }

    [Fact]
    public void A_trip_of_the_short_day_that_leaves_before_midnight_belongs_to_the_evening_before()
    {
        using var feed = Copy(MorningFeed);
        File.WriteAllText(feed["stop_times.txt"], File.ReadAllText(feed["stop_times.txt"]).Replace("05:", "00:"));

        Run run = Ask("window", feed.Path, "--date 2026-03-28 --close A..B --from 12:00");

        Assert.Contains("12:00 to 23:00", run.Out);
    }

    [Theory]
    [InlineData("Europe/Berlin", "2026-03-28")]
    [InlineData("Europe/Berlin", "2026-10-25")]
    [InlineData("America/New_York", "2026-10-31")]
    [InlineData("Australia/Lord_Howe", "2026-04-04")]
    [InlineData("America/Santiago", "2026-09-06")]
    [InlineData("America/Havana", "2026-11-01")]
    public void What_is_shown_reads_back_and_agrees_with_the_zone_s_rules(string zone, string date)
    {
        DateOnly first = Formats.Scenarios.CalendarTable.ParseDate(date);
        ScenarioCalendar calendar = TimeZones.Calendar(first, 2, zone);
        var rules = NodaTime.DateTimeZoneProviders.Tzdb[zone];
        var zero = rules.AtStartOfDay(NodaTime.LocalDate.FromDateOnly(first)).ToInstant();

        for (int minutes = 0; minutes < 48 * 60; minutes += 10)
        {
            Time time = Time.At(0, minutes);
            DateTimeOffset expected = (zero + NodaTime.Duration.FromMinutes(minutes)).InZone(rules).ToDateTimeOffset();
            Assert.True(
                expected.EqualsExact(calendar.Instant(time)),
                $"{expected} is shown as {calendar.Instant(time)}"
            );
            Assert.Equal(time, DatedTimes.ParseOption(calendar.ShowDated(time), calendar));
        }
    }

    [Fact]
    public void An_unknown_zone_is_refused_in_a_table_and_named_in_a_feed()
    {
        using var scenario = Copy(TwoDays, ("calendar", "first_date,days,time_zone\n2026-06-15,2,Berlin\n"));
        using var feed = Copy(MorningFeed);
        File.WriteAllText(feed["agency.txt"], "agency_name,agency_timezone\nRail,Berlin\n");

        Assert.Contains("no such time zone", Ask("check", scenario.Path, "").Error);
        Assert.Contains("unknown time zone 'Berlin'", Ask("check", feed.Path, "--date 2026-06-16").Error);
    }
}
