using System.Text.Json.Nodes;
using Railgap.Model;
using Railgap.Tests.Support;

namespace Railgap.Tests.Programmes;

//  A ---- B ---- C ---- D ---- E      single track, 10 km and 10 minutes to a section
//          \--- X ---/                the way round C, with no trains
/// <summary>
/// A synthetic week from Monday 2026-06-15. A train leaves A for E every two hours from 6:00 to 20:00, but on Sunday
/// only at 6:00, 12:00 and 18:00.
/// </summary>
internal sealed class WeekOfWorks : IDisposable
{
    private const string Columns = "closure,sections,duration,earliest_start,latest_start";

    private readonly TempFolder _scenario;
    private readonly TempFolder _files = new();

    public WeekOfWorks(params (string Table, string Csv)[] more) =>
        _scenario = TempFolder.With([
            ("calendar", "first_date,days,time_zone\n2026-06-15,7,Europe/Berlin"),
            ("stations", "station\nA\nB\nC\nD\nE\nX"),
            (
                "sections",
                "section,from,to,headway,length (km)\n"
                    + "AB,A,B,3m,10\nBC,B,C,3m,10\nCD,C,D,3m,10\nDE,D,E,3m,10\nBX,B,X,3m,12\nXD,X,D,3m,12"
            ),
            ("timetable", "train,station,arrival,departure\n" + string.Join('\n', Rows())),
            .. more,
        ]);

    public string Scenario => _scenario.Path;

    public string Out => _files["out"];

    public string this[string name] => _files[name];

    /// <summary>The works of a document, by name.</summary>
    public static Dictionary<string, JsonNode> Works(Run run) =>
        run.Json["works"]!.AsArray().ToDictionary(work => (string)work!["closure"]!, work => work!);

    /// <summary>As in "Sun 12:20".</summary>
    public static string Start(JsonNode work) =>
        new DateTime(2026, 6, 15).AddSeconds((double)work["start"]!).ToString("ddd HH:mm", null);

    /// <param name="moreColumns">The headers after <c>latest_start</c>, each after a comma.</param>
    /// <param name="rows">Each date is written as its day of June, as in <c>#21 8:00</c>.</param>
    public WeekOfWorks With(string moreColumns, params string[] rows)
    {
        string table = string.Join('\n', rows.Prepend(Columns + moreColumns));
        File.WriteAllText(_files["my works.csv"], table.Replace("#", "2026-06-", StringComparison.Ordinal));
        return this;
    }

    public Run Plan(params string[] options) => PlanInto(Out, ["--json", .. options]);

    public Run PlanInto(string folder, params string[] options) =>
        Run.Railgap(["programme", Scenario, "--works", _files["my works.csv"], "--out", folder, .. options]);

    public void Dispose()
    {
        _scenario.Dispose();
        _files.Dispose();
    }

    private static IEnumerable<string> Rows() =>
        from day in Enumerable.Range(0, 7)
        from hour in day == 6 ? [6, 12, 18] : Enumerable.Range(3, 8).Select(n => 2 * n)
        from call in "ABCDE".Index()
        let time = Time.At(24 * day + hour, 10 * call.Index)
        select $"T{day}-{hour},{call.Item},{time},{time}";
}
