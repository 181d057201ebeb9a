using System.Text;
using Railgap.Model;

namespace Railgap.Tests.Support;

/// <summary>A synthetic GTFS feed of a main line with a way round its middle, for June 2026.</summary>
internal static class SampleFeed
{
    //  Aston ==== Burley ==== Caldon ==== Denby ==== Eyam
    //                  \---- Fenny ----/
    private const string Stops = """
        stop_id,stop_name,stop_lat,stop_lon
        A,Aston,50,10
        B,Burley,50,10.1
        C,Caldon,50,10.2
        D,Denby,50,10.3
        E,Eyam,50,10.4
        F,Fenny,49.9,10.2
        """;

    private const string Calendar = """
        service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
        daily,1,1,1,1,1,1,1,20260601,20260630
        monday,1,0,0,0,0,0,0,20260601,20260630
        """;

    /// <summary>
    /// Main-line trains leave both ends at 6:00, 10:00, 14:00, 18:00 and 23:00, and pass each other near Caldon. Two
    /// trains a day go through Fenny, and on Mondays a late mail train runs too.
    /// </summary>
    public static (string Name, byte[] Content)[] Files
    {
        get
        {
            List<Trip> trips =
            [
                new("Loop1", "daily", "ABFDE", Time.At(8), 12),
                new("Loop2", "daily", "EDFBA", Time.At(12), 12),
                new("Mail", "monday", "ABCDE", Time.At(23, 40), 10),
            ];
            foreach (int hour in new[] { 6, 10, 14, 18, 23 })
            {
                trips.Add(new Trip($"Down{hour}", "daily", "ABCDE", Time.At(hour), 10));
                trips.Add(new Trip($"Up{hour}", "daily", "EDCBA", Time.At(hour, 4), 10));
            }
            var tripRows = trips.Select(trip => $"R,{trip.Service},{trip.Id},{trip.Id}");
            return
            [
                File("routes.txt", "route_id,route_type", "R,2"),
                File("stops.txt", Stops),
                File("calendar.txt", Calendar),
                File("trips.txt", ["route_id,service_id,trip_id,trip_short_name", .. tripRows]),
                File(
                    "stop_times.txt",
                    ["trip_id,stop_id,stop_sequence,arrival_time,departure_time", .. trips.SelectMany(Calls)]
                ),
            ];
        }
    }

    public static TempFolder InFolder()
    {
        var folder = new TempFolder();
        foreach (var (name, content) in Files)
            System.IO.File.WriteAllBytes(folder[name], content);
        return folder;
    }

    private static IEnumerable<string> Calls(Trip trip) =>
        from stop in trip.Stops.Index()
        let time = trip.Start + Duration.FromMinutes(trip.MinutesEach * stop.Index)
        select $"{trip.Id},{stop.Item},{stop.Index},{time}:00,{time}:00";

    private static (string, byte[]) File(string name, params string[] rows) =>
        (name, Encoding.UTF8.GetBytes(string.Join('\n', rows)));

    private sealed record Trip(string Id, string Service, string Stops, Time Start, int MinutesEach);
}
