namespace Railgap.Formats.Gtfs;

/// <summary>
/// Turns a GTFS feed or a British CIF timetable into a scenario. Neither has a track layout, so one is inferred on
/// which the trains run without conflict.
/// </summary>
public static class GtfsImporter
{
    /// <summary>Imports a zip or a folder. Broken trips are named in <see cref="Scenario.Warnings"/>.</summary>
    /// <exception cref="InputException">The feed cannot be read, or has no trains on those days.</exception>
    public static Scenario Import(string path, GtfsOptions options, CancellationToken cancellation = default) =>
        Read(FeedFiles.Open(path), options, cancellation).Scenario;

    /// <summary>Imports a zip from a stream, which is read to its end and left open.</summary>
    /// <exception cref="InputException">The feed cannot be read, or has no trains on those days.</exception>
    public static Scenario ImportZip(Stream zip, GtfsOptions options, CancellationToken cancellation = default)
    {
        const string Source = "feed";
        using var content = new MemoryStream();
        byte[] buffer = new byte[1 << 16];
        for (int read; (read = zip.Read(buffer)) > 0; content.Write(buffer, 0, read))
        {
            if (content.Length + read > Limits.FileBytes)
                throw Limits.Exceeded(Source, Limits.FileBytes / 1_000_000, "MB in a file");
        }
        return Read(FeedFiles.Open(Source, content.ToArray()), options, cancellation).Scenario;
    }

    internal static ImportedFeed Read(FeedFiles files, GtfsOptions options, CancellationToken stop)
    {
        bool endsTooLate = options.Date?.DayNumber > DateOnly.MaxValue.DayNumber - options.Days;
        if (options.Days is < 1 or > DayTrains.MostDays || endsTooLate)
        {
            string remedy = $"Give a number from 1 to {DayTrains.MostDays}.";
            throw new InputException("--days", "The number of days is out of range.", remedy, $"{options.Days}");
        }
        var feed = GtfsFeed.Read(files, options, stop);
        if (options.Date is { } date)
            return feed.Import(date, options.Days, stop);
        string dates = feed.DescribeDates(null);
        string format = files.Cif is null ? "a GTFS feed" : "a CIF timetable";
        throw new InputException(files.Source, $"This is {format}, and no date is given.", $"Add --date. {dates}");
    }
}
