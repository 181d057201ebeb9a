using Railgap.Formats.Dates;
using Railgap.Formats.Export;

namespace Railgap.Formats.Gtfs;

/// <summary>Reads <c>agency.txt</c>. The trains can be imported without it.</summary>
internal sealed class FeedAgencies
{
    private readonly List<SourceAgency> _agencies = [];

    public FeedAgencies(FeedFiles feed)
    {
        try
        {
            TimeZone = Read(feed);
        }
        catch (InputException fault)
        {
            feed.Warn($"agency.txt is ignored, so the time zone is not known. {fault.Errors[0]}");
        }
    }

    /// <summary>The zone of all the feed's times; null if it names none that exists.</summary>
    public string? TimeZone { get; }

    /// <summary>The agency of a route. With one agency, the routes need not name it.</summary>
    public SourceAgency Of(string? id) =>
        _agencies is [var only]
            ? only with
            {
                Id = only.Id ?? id,
            }
            : _agencies.Find(agency => agency.Id == id) ?? new SourceAgency(id, Name: null, Url: null);

    private string? Read(FeedFiles feed)
    {
        using FeedTable? table = feed.ReadIfPresent("agency.txt");
        if (table is null)
            return null;
        int id = table.Optional("agency_id");
        int name = table.Optional("agency_name");
        int url = table.Optional("agency_url");
        int zoneColumn = table.Optional("agency_timezone");
        string? zoneName = null;
        while (table.Next())
        {
            _agencies.Add(new SourceAgency(table.OptionalText(id), table.Name(name), table.OptionalText(url)));
            // GTFS requires all agencies to have the same one.
            zoneName ??= table.OptionalText(zoneColumn);
        }
        string? zone = zoneName is null ? null : TimeZones.Find(zoneName);
        if (zoneName is not null && zone is null)
            feed.Warn($"agency.txt has the unknown time zone '{zoneName}', so no change of the clocks is allowed for.");
        return zone;
    }
}
