using System.IO.Compression;
using System.Text;
using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Cif;
using Railgap.Formats.Gtfs;
using Railgap.Model;
using Railgap.Tests.Support;
using Railgap.Tests.Tables;
using static Railgap.Tests.Import.Cif;

namespace Railgap.Tests.Import;

/// <summary>The files of a CIF timetable: their forms, updates and faults.</summary>
public class CifFileTests
{
    private static readonly string One = Train("AA0001", "A 0800, B 0805H, C 0810");
    private static readonly string Example = Path.Combine(Repository.Example("cif"), "dale-line.cif");

    public static TheoryData<string, string> Faults =>
        new()
        {
            { One, "line 1: The file does not start with a header" },
            { Full(One)[..^81], "ends without its trailer record" },
            { Full(One) + One, "line 8: A record follows the trailer" },
            { Full(One.Replace("0805H", "0865H")), "line 5, scheduled pass (position 21 to 25), value '0865H'" },
            { Full(One.Replace("260101", "260230")), "line 2, date runs from (position 10 to 15), value '260230'" },
            { Full(One.Replace("1111111", "11111x1")), "line 2, days run" },
            { Full(Train("AA0001", "A 0800 e=Q, B 0810")), "line 4, engineering allowance" },
            { Full(Train("AA0001", "A 0800, B 0810", plan: 'X')), "Write one of P, N, O, C" },
            { Full(One[..^81]), "line 6: The schedule of AA0001 before this record has no terminus" },
            { Full(One[81..]), "line 2: The record BX is out of place" },
            { Full("XX\n"), "line 2, record identity" },
            { Full(One.Replace("\n", "")), "line 2: The record is longer than 80" },
            { Update('B', 'A', One), "an update extract with no base" },
            { Full(Train("AA0001", string.Join(", ", Enumerable.Repeat("A 0800", 2001)))), "2,000 locations" },
        };

    [Theory]
    [MemberData(nameof(Faults), DisableDiscoveryEnumeration = true)]
    public void A_fault_is_refused_with_its_place(string extract, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Cif.Import(extract)).Message);

    [Theory]
    [InlineData("plain.txt")]
    [InlineData("trimmed.cif")]
    [InlineData("toc-full.CIF.gz")]
    [InlineData("ttis.zip")]
    [InlineData("folder")]
    public void Every_form_of_the_file_gives_the_same_trains(string name)
    {
        using var disk = new TempFolder();
        string text = Full(One);
        string edited = $"/!! Start of file\r\n{string.Join("\r\n", text.Split('\n').Select(line => line.TrimEnd()))}";
        if (name == "folder")
            File.WriteAllText(Path.Combine(Directory.CreateDirectory(disk[name]).FullName, "all.MCA"), text);
        else if (name == "ttis.zip")
            File.WriteAllBytes(disk[name], Sample.Zip(("ttis/all.mca", text), ("ttis/all.ztr", "HD")));
        else if (name == "trimmed.cif")
            File.WriteAllText(disk[name], edited, Encoding.UTF8);
        else
            File.WriteAllBytes(disk[name], name == "plain.txt" ? Encoding.ASCII.GetBytes(text) : Packed(text));

        Timetable timetable = GtfsImporter.Import(disk[name], new GtfsOptions { Date = Day }).ReadTimetable();
        Assert.Equal(Time.At(8, 5, 30), Assert.Single(timetable.Trains).Calls[1].Arrival);
    }

    [Fact]
    public void Updates_are_applied_in_the_order_of_their_references()
    {
        string full = Full(One, Train("AA0002", "A 0900, C 0910"));
        string first = Update(
            'B',
            'A',
            Train("AA0001", "A 0700, C 0710", change: 'R'),
            Train("AA0003", "A 1000, C 1010")
        );
        string second = Update(
            'C',
            'B',
            Record((1, "TAC"), (19, "CEDAR"), (73, "CEDAR")),
            Train("AA0001", "A 0600, CEDAR 0610", change: 'R'),
            Train("AA0002", "", days: "260101", change: 'D')
        );
        ImportedFeed imported = Cif.Import([second, full, first]);
        Assert.Equal(
            ["AA0001 06:00 CEDAR", "AA0003 10:00 CEDAR"],
            imported.Timetable.Trains.Select(train =>
                $"{train.Id} {train.Calls[0].Departure} {train.Calls[^1].Station}"
            )
        );
        Assert.Empty(imported.Warnings);
        Assert.Contains(
            "changes the file FILE00B, but the files before it end with FILE00A",
            Assert.Throws<InputException>(() => Cif.Import([full, second])).Message
        );
    }

    [Fact]
    public void A_name_typed_in_utf8_keeps_its_letters()
    {
        Network network = Cif.Import(Full(Record((1, "TIA"), (19, "PENTRE BÂCH")), One)).Timetable.Network;
        Assert.Equal("PENTRE BÂCH", network.Station("A").Name);
    }

    [Fact]
    public void A_day_beyond_the_extract_gets_a_warning()
    {
        string extract = Full(Train("AA0001", "A 0800, B 0810", days: "2601019999991111111"));
        ImportedFeed imported = Cif.Import(extract, new GtfsOptions { Date = new DateOnly(2027, 1, 5) });
        Assert.Contains("was made for 2026-01-01 to 2026-12-31", Assert.Single(imported.Warnings));
    }

    /// <summary>Ordnance Survey's worked example, and a place far to the west of the central meridian.</summary>
    [Theory]
    [InlineData(651_410, 313_177, 52.6576, 1.7179)]
    [InlineData(147_600, 30_600, 50.1217, -5.5326)]
    public void A_grid_reference_becomes_a_position(int east, int north, double latitude, double longitude) =>
        Assert.InRange(NationalGrid.ToPosition(east, north).MetresTo(new Position(latitude, longitude)), 0, 200);

    [Fact]
    public void Positions_come_from_a_tiplocs_file_before_the_list_of_stations()
    {
        using var disk = new TempFolder();
        File.WriteAllText(disk["all.mca"], Full(One));
        string[] stations = [.. "AC".Select(code => Record((1, "A"), (37, $"{code}"), (53, "14000 62000")))];
        File.WriteAllText(disk["all.msn"], string.Concat(stations));
        File.WriteAllText(disk["mine.csv"], "TIPLOC;Lat;Lon;name\nC;51,75;-2,1;Cedar");
        var options = new GtfsOptions { Date = Day, Tiplocs = disk["mine.csv"] };
        Network network = GtfsImporter.Import(disk.Path, options).ReadTimetable().Network;
        Assert.Equal(-2, network.Station("A").Position?.Longitude);
        Assert.Null(network.Station("B").Position);
        Assert.Equal((new Position(51.75, -2.1), "Cedar"), (network.Station("C").Position, network.Station("C").Name));
    }

    [Fact]
    public void A_solving_command_takes_the_file_as_it_takes_a_feed()
    {
        var run = Run.Railgap("window", Example, "--date", "2026-06-16", "--close", "DALE..ELMHST", "--json");
        Assert.Equal(Time.At(9, 25).Seconds, (decimal)run.Json["start"]!);
        Assert.Contains("CIF timetable, and no date is given", Run.Railgap("check", Repository.Example("cif")).Error);
    }

    [Fact]
    public async Task The_workbench_takes_an_extract_with_its_positions()
    {
        using var api = new Workbench.ApiClient();
        var files = Directory
            .GetFiles(Repository.Example("cif"))
            .Select(file => (Path.GetFileName(file), File.ReadAllBytes(file)));
        var uploaded = await api.Upload(files, date: "2026-06-16");
        Assert.Contains("timetable", uploaded["tables"]!.AsArray().Select(table => (string)table!));
    }

    [Fact]
    public void Mangled_extracts_give_a_timetable_without_conflicts_or_an_input_error()
    {
        const string Scraps = "0123456789H ABCDLNOPRTUVZ\n\r\0é";
        string[] lines = File.ReadAllLines(Example);
        var random = new Random(1);
        var (read, refused) = (0, 0);
        for (int round = 0; round < 600; round++)
        {
            List<string> mangled = [.. lines];
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                Mangle(mangled, random.Next(mangled.Count));
            try
            {
                var options = new GtfsOptions { AssumesOperatingRules = round % 2 == 0 };
                Scenario scenario = Cif.Import(string.Join('\n', mangled), options).Scenario;
                Assert.Empty(TimetableChecker.Check(scenario.ReadRescheduleProblem().Timetable));
                read++;
            }
            catch (InputException)
            {
                refused++;
            }
        }
        Assert.True(read > 100 && refused > 100, $"{read} read, {refused} refused");

        void Mangle(List<string> records, int line)
        {
            int at = random.Next(60);
            string other = lines[random.Next(lines.Length)];
            records[line] = random.Next(6) switch
            {
                0 => other,
                1 => records[line][..2] + other[2..9] + records[line][9..],
                _ => records[line][..at] + Scraps[random.Next(Scraps.Length)] + records[line][(at + 1)..],
            };
        }
    }

    private static byte[] Packed(string text)
    {
        using var bytes = new MemoryStream();
        using (var gzip = new GZipStream(bytes, CompressionMode.Compress))
            gzip.Write(Encoding.ASCII.GetBytes(text));
        return bytes.ToArray();
    }
}
