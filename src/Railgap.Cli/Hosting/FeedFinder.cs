using Railgap.Formats.Gtfs;
using Railgap.Formats.Tables;

namespace Railgap.Cli.Hosting;

/// <summary>Tells a feed from a scenario.</summary>
internal static class FeedFinder
{
    /// <summary>Null if the path is no feed.</summary>
    public static FeedFiles? Find(string path, GtfsOptions options)
    {
        // A scenario may keep its feed beside or below it; then a date says that the feed is meant.
        bool mayBeFeed = Directory.Exists(path)
            ? options.Date is not null || !ScenarioFiles.CsvFilesIn(path).Any(IsTable)
            : File.Exists(path) && !ScenarioFiles.IsWorkbook(path);
        return mayBeFeed && FeedFiles.Open(path) is { IsFeed: true } feed ? feed : null;
    }

    /// <summary>A CIF timetable may come with a <c>tiplocs.csv</c>, which makes no scenario of its folder.</summary>
    private static bool IsTable(TextFile file) => Schema.Named(file.Stem) is not null;
}
