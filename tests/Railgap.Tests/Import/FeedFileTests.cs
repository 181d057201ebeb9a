using System.Text;
using System.Text.RegularExpressions;
using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;

namespace Railgap.Tests.Import;

/// <summary>Feeds as publishers really write them, and files that are no feed.</summary>
public class FeedFileTests
{
    private static readonly GtfsOptions Options = new() { Date = new DateOnly(2026, 6, 13) };

    private static readonly Dictionary<string, Func<string[], IEnumerable<string>>> Habits = new()
    {
        ["quotes"] = lines => lines.Select(line => $"\"{line.Replace(",", "\",\"")}\""),
        ["spaces"] = lines => lines.Select(line => $" {line.Replace(",", " , ")} "),
        ["spaces before quotes"] = lines => lines.Select(line => $"\"{line.Replace(",", "\", \"")}\""),
        ["semicolons"] = lines => lines.Select(line => Regex.Replace(line.Replace(',', ';'), @"(?<=\d)\.", ",")),
        ["tabs"] = lines => lines.Select(line => line.Replace(',', '\t')),
        ["Windows line ends"] = lines => lines.Select(line => line + "\r"),
        ["old Mac line ends"] = lines => [string.Join('\r', lines)],
        ["empty rows"] = lines => lines.SelectMany(line => new[] { "", line, ",,," }),
        ["capitals in the header"] = lines => [lines[0].ToUpperInvariant(), .. lines[1..]],
        ["columns reversed"] = lines => lines.Select(line => string.Join(',', Enumerable.Reverse(line.Split(',')))),
        ["short rows"] = lines => lines.Select(line => line.TrimEnd(',')),
        ["unsorted stop times"] = lines =>
            lines[0].Contains("stop_sequence") ? [lines[0], .. Enumerable.Reverse(lines[1..])] : lines,
        ["repeated stop times"] = lines => lines[0].Contains("stop_sequence") ? [.. lines, .. lines[1..]] : lines,
        ["short times"] = lines => lines.Select(line => line.Replace(",06:", ",6:").Replace(":00,", ",")),
    };

    public static TheoryData<string> HabitNames => [.. Habits.Keys];

    private static string Tables(byte[] zip) =>
        string.Join(
            '\n',
            GtfsImporter
                .ImportZip(new MemoryStream(zip), Options)
                .Tables.SelectMany(table => table.Rows)
                .Select(row => string.Join(',', row))
        );

    [Theory]
    [MemberData(nameof(HabitNames))]
    public void A_publishers_habit_changes_nothing(string habit)
    {
        var feed = Feed.Example();
        foreach (var (name, text) in feed.Files.ToList())
            feed.Files[name] = string.Join('\n', Habits[habit](text.TrimEnd().Split('\n')));
        Assert.Equal(Tables(Feed.Example().Zip()), Tables(feed.Zip()));
    }

    [Theory]
    [InlineData("gtfs/2026/", "utf-8")]
    [InlineData("", "utf-16")]
    public void A_folder_in_the_zip_and_byte_order_marks_change_nothing(string folder, string encoding) =>
        Assert.Equal(Tables(Feed.Example().Zip()), Tables(Feed.Example().Zip(folder, Encoding.GetEncoding(encoding))));

    [Theory]
    [InlineData("stops.txt", "", "stops.txt is missing")]
    [InlineData("trips.txt", "trip_id,route_id\n1,rail", "trips.txt, row 1: The column 'service_id' is missing")]
    [InlineData("routes.txt", "route_id,route_type\nrail,1", "It has route_type 1; name one with --route-type")]
    [InlineData("routes.txt", "route_id,route_type\n\"rail,2\nbus,3", "routes.txt, row 2")]
    [InlineData(
        "calendar_dates.txt",
        "service_id,date,exception_type\n\ndaily,20251341,1",
        "calendar_dates.txt, row 3, column date, value '20251341'"
    )]
    public void A_broken_file_is_refused_with_its_place(string file, string text, string message)
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05");
        feed.Files[file] = text;
        Assert.Contains(message, feed.Refusal());
    }

    [Theory]
    [InlineData(
        "stop_times.txt",
        "2,8:10:00,8:10:00,C,9",
        "1 stop time whose trip is not in trips.txt. The first: stop_times.txt, row 4, trip_id '2'."
    )]
    [InlineData("stops.txt", "E,East,north,10,", "no usable position for E.")]
    [InlineData("stops.txt", "E1,East,1,10,E", "no row for the parent_station E.")]
    public void A_row_that_cannot_be_used_as_it_stands_gets_a_warning(string file, string row, string warning) =>
        Assert.Contains(
            warning,
            Assert.Single(new Feed().Trip("1", "A 8:00, B 8:05").Add(file, row).Scenario().Warnings)
        );

    [Fact]
    public void Broken_shapes_cost_only_a_warning()
    {
        var feed = new Feed().Trip("1", "A 8:00, B 8:05", shape: "s");
        feed.Files["shapes.txt"] = "shape_id\ns";
        Assert.StartsWith("The feed's shapes are ignored.", Assert.Single(feed.Scenario().Warnings));
    }

    [Fact]
    public void What_is_beyond_the_limits_is_refused()
    {
        Assert.Contains("from 1 to 366", new Feed().Refusal(Options with { Days = 367 }));
        Assert.Contains(
            "seconds from 30 up",
            new Feed().Trip("1", "A 8:00, B 8:05").Add("frequencies.txt", "1,0:00,24:00,1").Refusal()
        );
        Assert.Contains(
            "200,000 trains",
            new Feed().Trip("1", "A 8:00, B 8:05").Add("frequencies.txt", "1,0:00,999:00,30").Refusal()
        );

        var crowd = new Feed();
        for (int i = 0; i < 70; i++)
            crowd.Trip($"{i}", $"A 8:00, B {9 + i / 60}:{i % 60:00}", "fri");
        Assert.Contains("more than 64 tracks between A Town and B Town", crowd.Refusal());

        byte[] zip = Feed.Example().Zip();
        BitConverter.GetBytes(2_000_000_000).CopyTo(zip, zip.AsSpan().IndexOf("PK\u0001\u0002"u8) + 24);
        Assert.Contains("MB when unpacked", Assert.Throws<InputException>(() => Tables(zip)).Message);
    }

    [Fact]
    public void Damage_gives_a_checked_timetable_or_an_input_error()
    {
        string[] scraps =
        [
            "",
            "\"",
            ",",
            "\n",
            "0",
            "-1",
            "1e9",
            "NaN",
            "99991231",
            "00010101",
            "00:00:00",
            "07:25:00",
            "24:00:00",
            "999:59:59",
            "ASH",
            "COL",
            "X1",
            "53.005",
            "\0",
            "\uffff",
            "=1",
            "a|b..c",
            "\u00a0",
        ];
        int imported = 0;
        for (int seed = 0; seed < 500; seed++)
        {
            var random = new Random(seed);
            var feed = Feed.Example();
            for (int change = random.Next(1, 6); change > 0; change--)
            {
                var (name, text) = feed.Files.GetAt(
                    random.Next(2) == 0 ? feed.Files.IndexOf("stop_times.txt") : random.Next(feed.Files.Count)
                );
                string[][] rows = [.. text.Split('\n').Select(line => line.Split(','))];
                var (row, other) = (rows[random.Next(rows.Length)], rows[random.Next(rows.Length)]);
                int column = random.Next(row.Length);
                row[column] =
                    random.Next(2) == 0 ? scraps[random.Next(scraps.Length)] : other.ElementAtOrDefault(column) ?? "";
                feed.Files[name] = string.Join('\n', rows.Select(cells => string.Join(',', cells)));
            }
            byte[] zip = feed.Zip();
            if (seed % 10 == 0)
                zip[random.Next(zip.Length)] ^= (byte)random.Next(1, 256);

            Scenario? scenario = null;
            Exception? fault = Record.Exception(() =>
                scenario = GtfsImporter.ImportZip(new MemoryStream(zip), Options)
            );
            Assert.True(fault is null or InputException, $"Seed {seed}: {fault}");
            if (scenario is null)
                continue;
            Assert.Empty(TimetableChecker.Check(TimetableTables.Read(scenario)));
            imported++;
        }
        Assert.InRange(imported, 100, 490);
    }
}
