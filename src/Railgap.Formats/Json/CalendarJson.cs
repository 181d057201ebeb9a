using System.Text.Json.Nodes;
using Railgap.Model;

namespace Railgap.Formats.Json;

/// <summary>What turns a document's seconds into dates.</summary>
internal static class CalendarJson
{
    /// <summary>Each field is null where the scenario does not say.</summary>
    public static void AddTo(JsonObject json, ScenarioCalendar? calendar)
    {
        json["date"] = calendar is null ? null : ScenarioCalendar.IsoDate(calendar.FirstDate);
        json["daysCovered"] = calendar?.Days;
        json["timeZone"] = calendar?.TimeZone;
    }
}
