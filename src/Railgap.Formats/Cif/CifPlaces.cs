using System.Globalization;
using Railgap.Formats.Tables;
using Railgap.Model;

namespace Railgap.Formats.Cif;

/// <summary>The names and positions of TIPLOCs. CIF itself has no positions.</summary>
internal sealed class CifPlaces
{
    private static readonly CifField StationTiploc = new("TIPLOC", 37, 7);
    private static readonly CifField Easting = new("easting", 53, 5);
    private static readonly CifField Northing = new("northing", 59, 5);

    private readonly Dictionary<string, Position> _positions = [];
    private readonly Dictionary<string, string> _names = [];

    /// <param name="tiplocs">A CSV file of places, whose positions count before the others.</param>
    /// <param name="stationNames">The Rail Delivery Group's list of stations.</param>
    /// <param name="warn">Is told of slips in the first.</param>
    public CifPlaces(TextFile? tiplocs, TextFile? stationNames, Action<string> warn)
    {
        if (tiplocs is not null)
            ReadTiplocs(tiplocs, warn);
        if (stationNames is not null)
            CifFiles.Read(stationNames, ReadStationNames);
    }

    /// <summary>Not a field, since it is no table of a scenario.</summary>
    private static Schema Tiplocs => new("tiplocs", ["tiploc", "lat", "lon"], ["name"]);

    /// <param name="tiploc">Its code.</param>
    /// <param name="name">What the extract calls it.</param>
    public Station Station(string tiploc, string? name) =>
        new(tiploc)
        {
            Name = name ?? _names.GetValueOrDefault(tiploc),
            Position = _positions.TryGetValue(tiploc, out Position position) ? position : null,
        };

    /// <summary>A grid reference in hundreds of metres, after a leading digit that only marks the field.</summary>
    private static int? Metres(ReadOnlySpan<char> field, char mark) =>
        field[0] == mark && int.TryParse(field[1..], NumberStyles.None, CultureInfo.InvariantCulture, out int hundreds)
            ? hundreds * 100
            : null;

    private void ReadTiplocs(TextFile file, Action<string> warn)
    {
        Table table = CsvFile.Read(file, new TextDecoder([]).EncodingOf(file, warn), Tiplocs);
        new TableReader(table, Tiplocs, warn).ReadAll(row =>
        {
            string tiploc = row.Text("tiploc");
            decimal? latitude = row.OptionalNumber("lat", -90, 90);
            decimal? longitude = row.OptionalNumber("lon", -180, 180);
            if (row.OptionalText("name") is { } name)
                _names.TryAdd(tiploc, name);
            return latitude is not (null or 0)
                && longitude is not null
                && _positions.TryAdd(tiploc, new Position((double)latitude, (double)longitude));
        });
    }

    /// <summary>The file only refines the import, so what is not understood in it is passed over.</summary>
    private int ReadStationNames(CifRecord record)
    {
        while (record.Next())
        {
            CifFiles.CheckLength(record);
            if (record.Type is not "A " || record.OptionalText(StationTiploc) is not { } tiploc)
                continue;
            var (east, north) = (Metres(record.Raw(Easting), '1'), Metres(record.Raw(Northing), '6'));
            if (east is > 0 and < NationalGrid.Width && north > 0)
                _positions.TryAdd(tiploc, NationalGrid.ToPosition(east.Value, north.Value));
        }
        return _positions.Count;
    }
}
