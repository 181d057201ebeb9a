using System.Text;
using Railgap.Model;

namespace Railgap.Tests.Support;

/// <summary>Synthetic scenarios for the tests of reports and the workbench.</summary>
internal static class SampleLines
{
    /// <summary>Station names that would run or break a page if they were taken for markup.</summary>
    public const string Script = "<script>",
        Breakout = "</script><img src=x onerror=alert(1)>";

    /// <summary>A GTFS feed with one train, from Aston at 8:00 to Burley at 8:10 on 2025-10-10.</summary>
    public static (string Name, byte[] Content)[] Feed =>
        [
            .. new[]
            {
                ("routes.txt", "route_id,route_type\nR,2"),
                ("stops.txt", "stop_id,stop_name,stop_lat,stop_lon\nA,Aston,50,10\nB,Burley,50.1,10"),
                ("trips.txt", "route_id,service_id,trip_id\nR,S,T"),
                ("calendar_dates.txt", "service_id,date,exception_type\nS,20251010,1"),
                (
                    "stop_times.txt",
                    "trip_id,stop_id,stop_sequence,arrival_time,departure_time\n"
                        + "T,A,1,08:00:00,08:00:00\nT,B,2,08:10:00,08:10:00"
                ),
            }.Select(file => (file.Item1, Encoding.UTF8.GetBytes(file.Item2))),
        ];

    //  Aston ==== <script> ==== Caldon ==== </script>… ==== Eyam     2, 4, 6 and 8 km, double track
    //                             \---- Fenny                        a branch with no trains
    /// <summary>A train each way every hour from 6:00 to 20:00, ten minutes to a section.</summary>
    public static TempFolder Hourly(params (string Table, string Csv)[] more) =>
        TempFolder.With([
            ("stations", $"station,name\nA,Aston\nB,{Script}\nC,Caldon\nD,{Breakout}\nE,Eyam\nF,Fenny"),
            (
                "sections",
                "section,from,to,tracks,length (km)\nAB,A,B,2,2\nBC,B,C,2,4\nCD,C,D,2,6\nDE,D,E,2,8\nCF,C,F,1,3"
            ),
            (
                "timetable",
                Timetable(
                    Enumerable
                        .Range(6, 15)
                        .SelectMany(hour =>
                            new[]
                            {
                                ($"Down{hour}", "A B C D E", hour * 60),
                                ($"Up{hour}", "E D C B A", hour * 60 + 15),
                            }
                        ),
                    minutesEach: 10
                )
            ),
            .. more,
        ]);

    /// <summary>
    /// Trains each way every eight minutes over 26 stations. On one track, no search proves a plan best in the life of
    /// a test.
    /// </summary>
    public static TempFolder Crowded(int trains, int tracks)
    {
        string[] stations = [.. Enumerable.Range('A', 26).Select(letter => $"{(char)letter}")];
        return TempFolder.With(
            ("stations", "station\n" + string.Join('\n', stations)),
            (
                "sections",
                "section,from,to,tracks,headway\n"
                    + string.Join('\n', stations.Zip(stations[1..], (a, b) => $"{a}{b},{a},{b},{tracks},2m"))
            ),
            (
                "timetable",
                Timetable(
                    Enumerable
                        .Range(0, trains)
                        .Select(n =>
                            (
                                $"T{n}",
                                string.Join(' ', n % 2 == 0 ? stations : Enumerable.Reverse(stations)),
                                120 + 4 * n + n % 3
                            )
                        ),
                    minutesEach: 3
                )
            )
        );
    }

    private static string Timetable(IEnumerable<(string Train, string Stations, int Start)> trains, int minutesEach) =>
        "train,station,arrival,departure\n"
        + string.Join(
            '\n',
            from train in trains
            from call in train.Stations.Split(' ').Index()
            let time = Time.At(0, train.Start + minutesEach * call.Index)
            select $"{train.Train},{call.Item},{time},{time}"
        );
}
