using System.Globalization;
using System.IO.Compression;
using System.Text;
using Railgap.Checking;
using Railgap.Formats;
using Railgap.Formats.Gtfs;
using Railgap.Formats.Scenarios;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Import;

/// <summary>
/// A synthetic GTFS feed. Its services are <c>daily</c> and <c>fri</c> in 2025, and its routes <c>rail</c>, <c>fast</c>
/// and <c>bus</c>.
/// </summary>
internal sealed class Feed
{
    public static readonly DateOnly Friday = new(2025, 10, 10);

    /// <param name="stations">As in <c>A 0 0, B 5 0</c>: kilometres east and north.</param>
    public Feed(string stations = "A 0 0, B 5 0, C 10 0, D 15 0")
    {
        foreach (string[] stop in stations.Split(", ").Select(text => text.Split(' ')))
            Add(
                "stops.txt",
                $"{stop[0]},{stop[0]} Town,{(stop.Length == 1 ? "," : Place(Number(stop[1]), Number(stop[2])))},"
            );
    }

    public OrderedDictionary<string, string> Files { get; } =
        new()
        {
            ["agency.txt"] = "agency_id,agency_name\nN,North Rail\nS,South Rail\n",
            ["routes.txt"] =
                "route_id,agency_id,route_short_name,route_type\nrail,N,Local,2\nfast,S,Express,102\nbus,N,Bus,3\n",
            ["calendar.txt"] =
                "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date\n"
                + "daily,1,1,1,1,1,1,1,20250101,20251231\n"
                + "fri,0,0,0,0,1,0,0,20250101,20251231\n",
            ["calendar_dates.txt"] = "service_id,date,exception_type\n",
            ["frequencies.txt"] = "trip_id,start_time,end_time,headway_secs\n",
            ["shapes.txt"] = "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence\n",
            ["stops.txt"] = "stop_id,stop_name,stop_lat,stop_lon,parent_station\n",
            ["trips.txt"] = "trip_id,route_id,service_id,shape_id,block_id\n",
            ["transfers.txt"] = "from_trip_id,to_trip_id,transfer_type\n",
            ["stop_times.txt"] =
                "trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,drop_off_type\n",
        };

    public static Feed Example()
    {
        var feed = new Feed();
        feed.Files.Clear();
        foreach (string file in Directory.GetFiles(Repository.Example("gtfs"), "*.txt").Order())
            feed.Files[Path.GetFileName(file)] = File.ReadAllText(file);
        return feed;
    }

    /// <summary>
    /// A train's rows, as in <c>A 08:00, (B) 08:05, C 08:10-08:12</c> with passed stations in brackets.
    /// </summary>
    public static string Rows(Timetable timetable, string train)
    {
        return string.Join(", ", timetable.Train(train).Calls.Select(Row));

        static string Row(Call call)
        {
            string station = call.Stops ? call.Station : $"({call.Station})";
            string departure = call.Dwell == Duration.Zero ? "" : $"-{call.Departure}";
            return $"{station} {call.Arrival}{departure}";
        }
    }

    /// <summary>The sections with their tracks, as in <c>AB2 BC1</c>, whichever way they are turned.</summary>
    public static string Tracks(Timetable timetable) =>
        string.Join(
            ' ',
            timetable
                .Network.Sections.Select(section =>
                    string.Concat(new[] { section.From, section.To }.Order(StringComparer.Ordinal)) + section.Tracks
                )
                .Order(StringComparer.Ordinal)
        );

    public Feed Add(string file, string row)
    {
        Files[file] += row + "\n";
        return this;
    }

    /// <summary>Adds a trip whose stops read <c>A 8:00, B, C 8:10-8:12</c>.</summary>
    public Feed Trip(
        string id,
        string stops,
        string service = "daily",
        string route = "rail",
        string shape = "",
        string block = ""
    )
    {
        foreach (var (sequence, stop) in stops.Split(", ").Select(text => text.Split(' ', '-')).Index())
            Add(
                "stop_times.txt",
                $"{id},{stop.ElementAtOrDefault(1)},{stop.Skip(1).LastOrDefault()},{stop[0]},{sequence * 10 + 5},,"
            );
        return Add("trips.txt", $"{id},{route},{service},{shape},{block}");
    }

    /// <summary>
    /// Adds a shape through corners in kilometres east and north, with nine more points along each stroke.
    /// </summary>
    public Feed Shape(string id, params (double East, double North)[] corners)
    {
        for (int i = 0; i <= 10 * (corners.Length - 1); i++)
        {
            var (a, b, share) = (corners[i / 10], corners[(i + 9) / 10], i % 10 / 10.0);
            Add(
                "shapes.txt",
                $"{id},{Place(double.Lerp(a.East, b.East, share), double.Lerp(a.North, b.North, share))},{i}"
            );
        }
        return this;
    }

    public byte[] Zip(string folder = "", Encoding? encoding = null)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (var (name, text) in Files)
            {
                using var writer = new StreamWriter(
                    zip.CreateEntry(folder + name).Open(),
                    encoding ?? new UTF8Encoding(false)
                );
                writer.Write(text);
            }
        }
        return bytes.ToArray();
    }

    public Scenario Scenario(GtfsOptions? options = null) =>
        GtfsImporter.ImportZip(new MemoryStream(Zip()), options ?? new GtfsOptions { Date = Friday });

    /// <summary>The timetable as read back from the imported tables, and checked.</summary>
    public Timetable Import(GtfsOptions? options = null)
    {
        Timetable timetable = TimetableTables.Read(Scenario(options));
        Assert.Empty(TimetableChecker.Check(timetable));
        return timetable;
    }

    public ImportedFeed Read() =>
        GtfsImporter.Read(FeedFiles.Open("feed", Zip()), new GtfsOptions { Date = Friday }, CancellationToken.None);

    public List<string> Guesses() => [.. Read().Layout.Guesses.Select(guess => guess.Message)];

    public string Refusal(GtfsOptions? options = null) =>
        Assert.Throws<InputException>(() => Scenario(options)).Message;

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The cells of latitude and longitude for a point so many kilometres east and north.</summary>
    public static string Place(double east, double north) =>
        string.Create(CultureInfo.InvariantCulture, $"{north / 111.195:F6},{10 + east / 111.195:F6}");
}
