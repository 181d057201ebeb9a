using Railgap.Tests.Support;

namespace Railgap.Tests.Insertion;

/// <summary>
/// A station small enough to work out by hand. A train of 100 m at 10 m/s takes 10 s on each of in and out, 40 s and
/// its dwell on a platform, and 10 s more to clear an edge. <code> W --in--+--P1--+--out-- E
///          \_P2_/
/// </code>
/// </summary>
internal static class Halt
{
    public const string Columns = "train,arrival,min_dwell,length,speed,entry,exit,max_late\n";

    public static TempFolder With(string trains, params (string Table, string Csv)[] tables) =>
        TempFolder.With([
            ("edges", "edge,from,to,length,platform\nin,W,a,100,\nP1,a,b,200,yes\nP2,a,b,200,yes\nout,b,E,100,"),
            ("forbidden_turns", "edge,other_edge\nP1,P2"),
            ("extra_trains", Columns + trains),
            .. tables,
        ]);

    public static string Train(string name, string arrival, string dwell = "1m") =>
        $"{name},{arrival},{dwell},100,10,W,E,\n";

    public static (string, string) Occupancy(string rows) => ("occupancy", "edge,start,end,train\n" + rows);

    public static (string, string) Routes(string rows) => ("routes", "train,route,role,edges,stop\n" + rows);
}
